import Link from "next/link";
import { useState, type ReactNode } from "react";
import { counted } from "../../server/machines/display";
import type { DrillingCard } from "../../server/machines/drill/card";
import type { MachineView } from "../../server/monitor/view";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { request } from "../live/request";
import { useNewest } from "../live/use-newest";
import { machinePath } from "../machine/situation";
import { queryOf } from "../map/use-map";
import { useUnits } from "../units/use-units";

const CELL = "border border-edge px-3 py-2 align-top";

/** Safe speed windows by rod count and feed, on one sheet for the cab. */
export function Card({ machine: { id, name, mapQuery }, now }: { machine: MachineView; now: string }): ReactNode {
  const units = useUnits();
  const [from, setFrom] = useState(Math.max(1, (mapQuery.rods ?? 1) - 3));
  // The columns are round in the unit that is shown.
  const query = queryOf({ from, unit: units.toApi(1, "N") });
  const { data: card, error } = useNewest(`/api/machines/${id}/card?${query}`, request<DrillingCard>, false);
  const rows = card?.rows.length ?? 0;

  return (
    <>
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <h1 className="page-title mr-auto">Drilling card: {name}</h1>
        <div className="flex flex-wrap items-center gap-2 print:hidden">
          <Link href={machinePath(id)} prefetch={false} className="link mr-2 py-3 text-sm">
            Back to the machine
          </Link>
          <Button disabled={from === 1} onClick={() => setFrom(Math.max(1, from - rows))}>
            Fewer rods
          </Button>
          <Button disabled={!card} onClick={() => setFrom(from + rows)}>
            More rods
          </Button>
          <Button look="primary" disabled={!card} onClick={() => print()}>
            Print
          </Button>
        </div>
      </div>
      <Failure what="No card" error={error} />
      {!card && !error && <p className="text-muted">Working it out…</p>}
      {card && (
        <>
          <div role="group" aria-label="Safe speeds" tabIndex={0} className="overflow-x-auto">
            <table className="w-full border-collapse bg-panel wrap-normal print:text-xs">
              <caption className="pb-2 text-left font-semibold">Safe speeds in rpm, by rods and feed</caption>
              <thead>
                <tr className="text-left">
                  <th scope="col" className={CELL}>
                    String
                  </th>
                  {card.feeds.map((feed) => (
                    <th key={feed} scope="col" className={`${CELL} whitespace-nowrap`}>
                      {units.show(feed, "N")}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {card.rows.map(({ rods, length, cells }) => (
                  <tr key={rods} className="break-inside-avoid">
                    <th scope="row" className={`${CELL} text-left whitespace-nowrap`}>
                      {counted(rods, "rod")}
                      <span className="block text-xs font-normal text-muted">{units.show(length, "m")}</span>
                    </th>
                    {cells.map((cell, index) => (
                      <Windows key={index} {...cell} />
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
          <p className="text-sm text-muted">
            Cross quickly from one window to the next. A window holds at its own feed, so between two columns keep to
            what both allow. {units.say(card.caption)} Worked out from the machine&apos;s file on{" "}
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
