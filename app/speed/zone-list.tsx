import type { ReactNode } from "react";
import { show, showNumber } from "../../server/machines/display";
import type { MachineView } from "../../server/monitor/view";

/** The scale's key, and its edges in figures. */
export function ZoneList({ machine: { zones, kind } }: { machine: MachineView }): ReactNode {
  return (
    <ul className="flex flex-wrap gap-x-6 gap-y-1 text-sm">
      {zones.map(({ mode, priority, fromRpm, toRpm }) => (
        <li key={`${mode} ${priority}`} className="flex items-center gap-2">
          <span className={`size-3.5 rounded-sm ${priority === "high" ? "hatched bg-high" : "bg-medium"}`} />
          <span className="text-muted">
            {priority === "high" ? "Danger" : "Near"}
            {kind === "drill" && `, mode ${mode}`}
          </span>
          {kind === "saw" ? `above ${show(fromRpm, "rpm")}` : `${showNumber(fromRpm, "rpm")}–${show(toRpm, "rpm")}`}
        </li>
      ))}
    </ul>
  );
}
