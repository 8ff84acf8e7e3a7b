import type { ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import { show } from "../../server/shared/display";
import { Reading } from "../frame/reading";
import { isOutOfReach } from "./axis";

interface Props {
  machine: MachineView;
  size: string;
}

/** The running speed beside the nearest critical one, which is no fresher than the data that it comes from. */
export function SpeedReadings({ machine, size }: Props): ReactNode {
  return (
    <>
      <Reading value={undefined} unit="rpm" {...machine.channels.speed} label="Speed" size={size} />
      {machine.kind !== "generic" && <CriticalSpeed machine={machine} size={size} />}
    </>
  );
}

function CriticalSpeed({ machine, size }: Props): ReactNode {
  const { criticalRpm, state, time, rules } = machine;
  const isOff = rules.some(({ rule, mode }) => rule === "critical-speed" && mode === "off");
  const isNone = state !== "no-data" && (criticalRpm === null || isOutOfReach(criticalRpm, machine));
  if (!isOff && !isNone)
    return (
      <Reading
        value={time === null ? null : criticalRpm}
        unit="rpm"
        stale={state === "no-data"}
        label="Critical speed"
        size={size}
      />
    );
  return (
    <div>
      <dt className="caption">Critical speed</dt>
      <dd>
        <span className="text-xl font-semibold whitespace-nowrap text-muted">
          {isOff ? "Not watched" : "None in range"}
        </span>{" "}
        {criticalRpm !== null && <span className="block text-xs text-muted">nearest {show(criticalRpm, "rpm")}</span>}
      </dd>
    </div>
  );
}
