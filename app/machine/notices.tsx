import type { ReactNode } from "react";
import { showDuration } from "../../server/shared/display";
import type { MachineView } from "../../server/core/monitor/view";
import { useUnits } from "../units/use-units";
import { isBehind } from "./situation";

/** What is no alarm, and changes how far the rest can be trusted. */
export function Notices({ machine }: { machine: MachineView }): ReactNode {
  const { say } = useUnits();
  const lag = isBehind(machine)
    ? [`Not live: the data is ${showDuration(machine.behindSeconds)} behind the clock.`]
    : [];
  return [...lag, ...machine.notices].map((notice, index) => (
    <p key={index} className="notice">
      {say(notice)}
    </p>
  ));
}
