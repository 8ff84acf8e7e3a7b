import type { ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { showDuration } from "../../server/shared/display";
import { sentencesOf } from "../../server/shared/messages/wording";
import { isBehind } from "../../server/shared/summary";
import { useUnits } from "../units/use-units";

/** What is no alarm, and changes how far the rest can be trusted. */
export function Notices({ machine }: { machine: MachineView }): ReactNode {
  const units = useUnits();
  const lag = isBehind(machine)
    ? [`Not live: the data is ${showDuration(machine.behindSeconds)} behind the clock.`]
    : [];
  return [...lag, ...sentencesOf(machine.notices, machine.coded.notices, units)].map((notice, index) => (
    <p key={index} className="notice">
      {notice}
    </p>
  ));
}
