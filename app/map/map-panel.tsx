import Link from "next/link";
import type { ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { activityOf } from "../../server/shared/summary";
import { useIsReplay } from "../live/replay-context";
import { StabilityMap } from "./stability-map";
import { useMap } from "./use-map";
import { TRAIL_MINUTES, useTrail } from "./use-trail";

const queryOf = (values: Record<string, number>): string =>
  new URLSearchParams(Object.entries(values).map(([name, value]) => [name, String(value)])).toString();

/** Where the machine sits among its zones, and the way that it came. */
export function MapPanel({ machine }: { machine: MachineView }): ReactNode {
  const { data: map, error } = useMap(machine);
  const trail = useTrail(machine, map?.load.series);
  const isReplay = useIsReplay();
  const { id, state, setting, mapQuery } = machine;
  const now = state === "no-data" ? null : setting;
  const asItRuns = now && map && { speed: Math.round(now.rpm), [map.load.series]: Number(now.load.toPrecision(3)) };

  return (
    <section aria-label="Stability map" className="panel min-w-0 p-4">
      <div className="mb-2 flex min-h-11 flex-wrap items-center gap-x-4">
        <h2 className="caption mr-auto">Stability map</h2>
        {!isReplay && (
          <Link
            href={`/analysis/?id=${id}&${queryOf({ ...mapQuery, ...asItRuns })}`}
            prefetch={false}
            className="link py-3 text-sm"
          >
            Analysis
          </Link>
        )}
        {!isReplay && (
          <Link href={`/calibration/?id=${id}`} prefetch={false} className="link py-3 text-sm">
            Model against machine
          </Link>
        )}
      </div>
      {error && <p className="notice">The map is not up to date: {error.message}.</p>}
      {map ? (
        <StabilityMap map={map} now={now} trail={trail} height={440} />
      ) : (
        <p className="h-116 text-sm text-muted">Drawing…</p>
      )}
      <p className="mt-1 text-sm text-muted">
        {now
          ? `The dot is now, and the line the last ${TRAIL_MINUTES} minutes.`
          : `There is no dot, since ${whyNoDot(machine)}.`}
      </p>
    </section>
  );
}

function whyNoDot(machine: MachineView): string {
  const activity = activityOf(machine);
  if (activity === "off-bottom") return "the bit is off bottom";
  return activity === "stopped" ? "it is not at work" : "where the machine is now is not known";
}
