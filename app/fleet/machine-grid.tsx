import type { ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { useLive } from "../live/provider";
import { useSummaries } from "../live/use-machine";
import { byGroup, byName } from "./arrangement";
import { MachineCard } from "./machine-card";
import { MachineTile } from "./machine-tile";
import { standingOf } from "./standing";
import { worstFirst } from "./worst-first";

/** More cards than this cannot be taken in at a glance. */
const MOST_CARDS = 12;
const MOST_CARDS_ABOVE_TILES = 6;

/** A few machines are cards, worst first. Many are tiles that keep their places, under cards for the worst. */
export function MachineGrid({ machines, now }: { machines: MachineView[]; now: string }): ReactNode {
  const live = useLive();
  const summaryOf = useSummaries();
  const cards = (shown: MachineView[]): ReactNode => (
    <ul className="grid gap-4 md:grid-cols-2 xl:grid-cols-3">
      {shown.map((machine) => (
        <li key={machine.id} className="grid">
          <MachineCard machine={machine} now={now} {...standingOf(machine.id, live)} />
        </li>
      ))}
    </ul>
  );
  const ranked = worstFirst(machines, live.alarms, (machine) => summaryOf(machine).state);
  if (machines.length <= MOST_CARDS) return cards(ranked);

  const troubled = ranked.filter((machine) => {
    const [{ state }, { unseen, isOutOfService }] = [summaryOf(machine), standingOf(machine.id, live)];
    return !isOutOfService && (unseen > 0 || (state !== "ok" && state !== "stopped"));
  });
  const groups = byGroup(machines.toSorted(byName));

  return (
    <>
      {troubled.length > 0 && !live.isLost && (
        <section aria-label="Needs attention" className="flex flex-col gap-2">
          <h2 className="caption">
            Needs attention: {troubled.length > MOST_CARDS_ABOVE_TILES && `the worst ${MOST_CARDS_ABOVE_TILES} of `}
            {troubled.length}
          </h2>
          {cards(troubled.slice(0, MOST_CARDS_ABOVE_TILES))}
        </section>
      )}
      {groups.map(([group, members]) => {
        const title = group ?? (groups.length > 1 ? "In no group" : "All machines");
        return (
          <section key={group} aria-label={title} className="flex flex-col gap-2">
            <h2 className="caption">
              {title}: {members.length}
            </h2>
            <ul className="grid auto-rows-[5rem] grid-cols-[repeat(auto-fill,minmax(9.5rem,1fr))] gap-2">
              {members.map((machine) => (
                <li key={machine.id}>
                  <MachineTile machine={machine} summary={summaryOf(machine)} {...standingOf(machine.id, live)} />
                </li>
              ))}
            </ul>
          </section>
        );
      })}
    </>
  );
}
