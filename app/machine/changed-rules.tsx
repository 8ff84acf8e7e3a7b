import type { ReactNode } from "react";
import { ruleTitle } from "../../server/shared/alarm-standing";
import type { MachineView } from "../../server/shared/api/types";

/** So that nobody takes the silence of a rule that is off for good news. A formula in the words keeps its own units. */
export function ChangedRules({ machine: { rules } }: { machine: MachineView }): ReactNode {
  if (rules.length === 0) return null;
  return (
    <ul aria-label="Changed rules" className="flex flex-wrap gap-2 text-sm">
      {rules.map(({ rule, mode, words }) => (
        <li key={rule} className={`rounded px-2 py-1 ${mode === "alarm" ? "bg-track" : "bg-blind-soft"}`}>
          <span className={`font-semibold ${mode === "alarm" ? "" : "text-blind"}`}>{ruleTitle(rule)} rule:</span>{" "}
          {words}
        </li>
      ))}
    </ul>
  );
}
