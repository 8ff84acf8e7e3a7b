import Link from "next/link";
import { useState, type ReactNode } from "react";
import type { DrillingCard, MachineView } from "../../server/shared/api/types";
import { counted } from "../../server/shared/display";
import { sentenceOf } from "../../server/shared/messages/wording";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { request } from "../live/request";
import { useNewest } from "../live/use-newest";
import { machinePath } from "../machine/situation";
import { useUnits } from "../units/use-units";
import { CardPlan } from "./card-plan";

const CELL = "border border-edge px-3 py-2 align-top print:px-1.5 print:py-0.5";

/** The hole plan, and safe speed windows by rod count, depth and feed, to print for the cab. */
export function Card({ machine, now }: { machine: MachineView; now: string }): ReactNode {
  const { id, name, mapQuery, planQuery } = machine;
  const units = useUnits();
  const [from, setFrom] = useState(Math.max(1, (mapQuery.rods ?? 1) - 3));
  // The columns are round in the unit that is shown.
  const unit = units.toApi(1, "N");
  const stickUp = planQuery?.stickUp;
  const { data: card, error } = useNewest(
    { cardOf: id, query: { from, unit, stickUp } },
    ({ cardOf, query }) => request("GET /api/machines/{id}/card", { path: { id: cardOf }, query }),
    false,
  );
  const counts = new Set(card?.rows.map(({ rods }) => rods)).size;
  const hasDepths = card?.rows.some(({ depths }) => depths !== undefined);

  return (
    <>
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <h1 className="page-title mr-auto">Drilling card: {name}</h1>
        <div className="flex flex-wrap items-center gap-2 print:hidden">
          <Link href={machinePath(id)} prefetch={false} className="link mr-2 py-3 text-sm">
            Back to the machine
          </Link>
          {/* A single-pass rig has only the one count. */}
          {counts > 1 && (
            <>
              <Button disabled={from === 1} onClick={() => setFrom(Math.max(1, from - counts))}>
                Fewer rods
              </Button>
              <Button onClick={() => setFrom(from + counts)}>More rods</Button>
            </>
          )}
          <Button look="primary" disabled={!card} onClick={() => print()}>
            Print
          </Button>
        </div>
      </div>
      <CardPlan machine={machine} />
      <Failure what="No card" error={error} />
      {!card && !error && <p className="text-muted">Working it out…</p>}
      {card && (
        <>
          <div role="group" aria-label="Safe speeds" tabIndex={0} className="overflow-x-auto">
            <table className="w-full border-collapse bg-panel wrap-normal print:text-xs">
              <caption className="pb-2 text-left font-semibold">
                Safe speeds in rpm, by {hasDepths ? "depth" : "rods"} and feed
              </caption>
              <thead>
                <tr className="text-left">
                  <th scope="col" className={CELL}>
                    {hasDepths ? "Depth" : "String"}
                  </th>
                  {card.feeds.map((feed) => (
                    <th key={feed} scope="col" className={`${CELL} whitespace-nowrap`}>
                      {units.show(feed, "N")}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {card.rows.map(({ rods, length, depths, cells }) => (
                  <tr key={`${rods} ${depths?.[0] ?? ""}`} className="break-inside-avoid">
                    <th scope="row" className={`${CELL} text-left whitespace-nowrap`}>
                      {depths ? `${units.number(depths[0], "m")}–${units.show(depths[1], "m")}` : counted(rods, "rod")}{" "}
                      <span className="block text-xs font-normal text-muted print:inline">
                        {depths ? counted(rods, "rod") : units.show(length, "m")}
                      </span>
                    </th>
                    {cells.map((cell, index) => (
                      <Windows key={index} {...cell} />
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
          <p className="text-sm text-muted print:text-xs">
            Cross quickly from one window to the next. A window holds at its own feed, so between two columns keep to
            what both allow. {hasDepths && "Each window holds over the whole depth of its row. "}
            {sentenceOf(card, "caption", units)} Worked out from the machine&apos;s file on{" "}
            {new Date(now).toLocaleDateString(undefined, { dateStyle: "long" })}. It is advice: the maker&apos;s limits
            come first.
          </p>
        </>
      )}
    </>
  );
}

function Windows({ windows, why = "No safe speed" }: DrillingCard["rows"][number]["cells"][number]): ReactNode {
  if (windows.length === 0) return <td className={`${CELL} bg-track text-sm text-muted print:text-xs`}>✕ {why}</td>;
  return (
    <td className={CELL}>
      {windows.map(([from, to]) => (
        <span key={from} className="block whitespace-nowrap">
          {from === to ? from : `${from}–${to}`}
        </span>
      ))}
    </td>
  );
}
