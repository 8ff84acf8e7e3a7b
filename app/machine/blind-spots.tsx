import type { ReactNode } from "react";
import { groupsOf, ruleTitle } from "../../server/shared/alarm-standing";
import type { MachineView } from "../../server/shared/api/types";
import { sentenceOf } from "../../server/shared/messages/wording";
import { useUnits } from "../units/use-units";

/** Rules that are blind for the same reason share a line. */
export function BlindSpots({ machine: { blind } }: { machine: MachineView }): ReactNode {
  const units = useUnits();
  if (blind.length === 0) return null;
  const byReason = groupsOf(blind, ({ why }) => why);
  return (
    <ul aria-label="Blind rules" className="flex flex-col gap-1 border-t border-line pt-3 text-sm text-muted">
      {byReason.map((spots) => (
        <li key={spots[0].why}>
          <span className="font-semibold text-blind">
            Blind: {spots.map(({ rule }) => ruleTitle(rule).toLowerCase()).join(", ")}.
          </span>{" "}
          {sentenceOf(spots[0], "why", units)}
        </li>
      ))}
    </ul>
  );
}
