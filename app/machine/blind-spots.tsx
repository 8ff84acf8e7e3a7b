import type { ReactNode } from "react";
import type { MachineView } from "../../server/core/monitor/view";
import { ruleTitle } from "../../server/shared/alarm-standing";
import { useUnits } from "../units/use-units";

/** Rules that are blind for the same reason share a line. */
export function BlindSpots({ machine: { blind } }: { machine: MachineView }): ReactNode {
  const { say } = useUnits();
  if (blind.length === 0) return null;
  const whys = [...new Set(blind.map(({ why }) => why))];
  return (
    <ul aria-label="Blind rules" className="flex flex-col gap-1 border-t border-line pt-3 text-sm text-muted">
      {whys.map((why) => (
        <li key={why}>
          <span className="font-semibold text-blind">
            Blind: {blind.flatMap((spot) => (spot.why === why ? ruleTitle(spot.rule).toLowerCase() : [])).join(", ")}.
          </span>{" "}
          {say(why)}
        </li>
      ))}
    </ul>
  );
}
