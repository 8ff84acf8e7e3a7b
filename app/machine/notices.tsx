import type { ReactNode } from "react";
import { showDuration } from "../../server/machines/display";
import type { MachineView } from "../../server/monitor/view";
import { isBehind } from "./situation";

/** What is no alarm, and changes how far the rest can be trusted. */
export function Notices({ machine }: { machine: MachineView }): ReactNode {
  const lag = isBehind(machine)
    ? [`Not live: the data is ${showDuration(machine.behindSeconds)} behind the clock.`]
    : [];
  return [...lag, ...machine.notices].map((notice, index) => (
    <p key={index} className="rounded border-l-4 border-blind bg-blind-soft px-3 py-2 text-sm">
      {notice}
    </p>
  ));
}
