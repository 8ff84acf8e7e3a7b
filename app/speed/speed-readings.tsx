import type { ReactNode } from "react";
import type { MachineView } from "../../server/monitor/view";
import { Reading } from "../frame/reading";

/** The running speed beside the nearest critical one, which is no fresher than the data that it comes from. */
export function SpeedReadings({ machine, size }: { machine: MachineView; size: string }): ReactNode {
  const { channels, criticalRpm, kind, state, time } = machine;
  return (
    <>
      <Reading value={undefined} unit="rpm" {...channels.speed} label="Speed" size={size} />
      {kind !== "generic" && (
        <Reading
          value={time === null ? null : criticalRpm}
          unit="rpm"
          stale={state === "no-data"}
          label="Critical speed"
          size={size}
        />
      )}
    </>
  );
}
