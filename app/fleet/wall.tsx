import { useEffect, type CSSProperties, type ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { Button } from "../controls/button";
import { Liveness } from "../frame/liveness";
import { useLive } from "../live/provider";
import { useSummaries } from "../live/use-machine";
import { byGroup, byName } from "./arrangement";
import { MachineTile } from "./machine-tile";
import { standingOf } from "./standing";

/** With more, no screen has tiles large enough for a sentence. */
const MOST_WITH_ADVICE = 100;

interface Props {
  machines: MachineView[];
  title: string;
  onLeave: () => void;
}

/** For a screen that nobody touches: every machine at once, each in its own place, as large as will fit. */
export function Wall({ machines, title, onLeave }: Props): ReactNode {
  const live = useLive();
  const summaryOf = useSummaries();
  useEffect(
    () => () => {
      if (document.fullscreenElement) void document.exitFullscreen();
    },
    [],
  );
  // A tile is about twice as wide as it is high, like a screen on its side.
  const columns = {
    "--landscape": Math.ceil(Math.sqrt(machines.length)),
    "--portrait": Math.ceil(Math.sqrt(machines.length / 4)),
  } as CSSProperties;

  return (
    <div data-wall className="flex min-h-0 grow flex-col gap-2">
      <div className="flex flex-wrap items-center gap-x-6 text-xl">
        <h1 className="mr-auto font-semibold">{title}</h1>
        <Liveness />
        <Button onClick={onLeave}>Leave the wall display</Button>
      </div>
      <ul
        style={columns}
        className="grid min-h-0 grow auto-rows-fr grid-cols-[repeat(var(--landscape),minmax(0,1fr))] gap-1 portrait:grid-cols-[repeat(var(--portrait),minmax(0,1fr))]"
      >
        {byGroup(machines.toSorted(byName)).flatMap(([, members]) =>
          members.map((machine) => (
            <li key={machine.id}>
              <MachineTile
                machine={machine}
                summary={summaryOf(machine)}
                mayAdvise={machines.length <= MOST_WITH_ADVICE}
                {...standingOf(machine.id, live)}
              />
            </li>
          )),
        )}
      </ul>
    </div>
  );
}
