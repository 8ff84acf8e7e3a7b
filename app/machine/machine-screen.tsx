import type { ReactNode } from "react";
import type { Status } from "../../server/api/status";
import type { MachineView } from "../../server/monitor/view";
import { Overview } from "./overview";
import { Trends } from "./trends";

interface Props {
  machine: MachineView;
  status: Status;
  /** Its open alarms, which can be acted on only when they are live. */
  alarms: ReactNode;
}

/** What the machine page and a replay both show. */
export function MachineScreen({ machine, status, alarms }: Props): ReactNode {
  return (
    <>
      <Overview machine={machine} status={status} />
      {alarms}
      <Trends machine={machine} now={status.time} />
    </>
  );
}
