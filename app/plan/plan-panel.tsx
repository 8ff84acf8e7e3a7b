import Link from "next/link";
import type { ReactNode } from "react";
import type { HolePlanJson, MachineView, Setting } from "../../server/shared/api/types";
import type { Units } from "../../server/shared/unit-systems";
import { useIsReplay } from "../live/replay-context";
import { StabilityMap } from "../map/stability-map";
import { useUnits } from "../units/use-units";
import { StretchList } from "./stretch-list";
import { usePlan } from "./use-plan";

/** In metres. A bit this near an end of the plan, as one that hangs over the collar, is drawn at that end. */
const NEAR_AN_END = 0.5;

/** The whole hole: its zones, the speeds to hold, and where the bit is. */
export function PlanPanel({ machine }: { machine: MachineView }): ReactNode {
  const { data: plan, error } = usePlan(machine);
  const units = useUnits();
  const isReplay = useIsReplay();
  const { now, words } = plan ? bitOn(plan, machine, units) : {};

  return (
    <section aria-label="Hole plan" className="panel flex min-w-0 flex-col gap-2 p-4">
      <div className="flex min-h-11 flex-wrap items-center gap-x-4">
        <h2 className="caption mr-auto">Hole plan</h2>
        {!isReplay && (
          <Link href={`/card/?id=${machine.id}`} prefetch={false} className="link py-3 text-sm">
            Drilling card
          </Link>
        )}
      </div>
      {error && <p className="notice">The hole plan is not up to date: {error.message}.</p>}
      {plan ? (
        <>
          <StretchList plan={plan} depth={now?.load} />
          <StabilityMap title="Hole plan" map={plan.map} now={now} height={440} />
          <p className="text-sm text-muted">{words}</p>
        </>
      ) : (
        !error && <p className="h-116 text-sm text-muted">Planning…</p>
      )}
    </section>
  );
}

/** The dot, if one can be trusted, and what it means or why there is none. */
function bitOn(
  { map }: HolePlanJson,
  { channels, activity }: MachineView,
  { show }: Units,
): { now?: Setting; words: string } {
  const { speed, depth } = channels;
  if (!depth || depth.stale || depth.health === "out-of-range")
    return { words: "There is no dot, since no depth is arriving." };
  if (!speed || speed.stale) return { words: "There is no dot, since no speed is arriving." };
  if (depth.value < map.load.to - NEAR_AN_END || depth.value > map.load.from + NEAR_AN_END)
    return { words: `There is no dot: at ${show(depth.value, "m")}, the bit is outside the plan.` };
  return {
    now: { rpm: Math.abs(speed.value), load: depth.value },
    words: `The dot is the bit now.${activity === "off-bottom" ? " It is off bottom, where the zones do not apply." : ""}`,
  };
}
