import type { ReactNode } from "react";
import type { MachineView, Status } from "../../server/shared/api/types";
import { MapPanel } from "../map/map-panel";
import { PlanPanel } from "../plan/plan-panel";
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
  const hasModel = machine.kind !== "generic";
  return (
    <>
      <Overview machine={machine} status={status} />
      {alarms}
      <div className={`grid grid-cols-1 items-start gap-4 ${hasModel ? "xl:grid-cols-[2fr_3fr]" : ""}`}>
        {hasModel && (
          <div className="flex min-w-0 flex-col gap-4">
            {machine.kind === "drill" && <PlanPanel machine={machine} />}
            <MapPanel machine={machine} />
          </div>
        )}
        <Trends machine={machine} now={status.time} />
      </div>
    </>
  );
}
