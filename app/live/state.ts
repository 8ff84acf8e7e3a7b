import type { AlarmJson, SuppressionJson } from "../../server/alarms/json";
import type { Snapshot } from "../../server/api/live";
import type { Status } from "../../server/api/status";
import type { MachineView } from "../../server/monitor/view";

export interface Live extends Omit<Snapshot, "status"> {
  /** Absent until the first snapshot. */
  status?: Status;
  isLost: boolean;
  /** Counts changes to alarms, so that a list of past ones knows when to load again. */
  alarmChanges: number;
}

export type LiveChange =
  | { snapshot: Snapshot }
  | { machines: MachineView[] }
  | { alarm: AlarmJson }
  | { suppressions: SuppressionJson[] }
  | { status: Status }
  | "lost";

export const NOT_CONNECTED: Live = { machines: [], alarms: [], suppressions: [], isLost: false, alarmChanges: 0 };

export function applyChange(live: Live, change: LiveChange): Live {
  if (change === "lost") return { ...live, isLost: true, machines: live.machines.map(unknownNow) };
  const alarmChanges = live.alarmChanges + 1;
  if ("snapshot" in change) return { ...change.snapshot, isLost: false, alarmChanges };
  if ("status" in change) return { ...live, status: change.status };
  if ("suppressions" in change) return { ...live, ...change, alarmChanges };
  if ("machines" in change) return { ...live, machines: merged(live.machines, change.machines) };
  return {
    ...live,
    alarmChanges,
    alarms: merged(live.alarms, [change.alarm]).filter(({ state }) => state !== "cleared"),
  };
}

function merged<T extends { id: string }>(old: T[], changed: T[]): T[] {
  return [...new Map([...old, ...changed].map((item) => [item.id, item])).values()];
}

const UNKNOWN = { rule: "no-data", message: "Not known, while the server cannot be reached.", advice: "" };

/** A screen that has lost its server must not go on saying that all is well. */
function unknownNow(machine: MachineView): MachineView {
  const channels = Object.entries(machine.channels).map(
    ([name, channel]) => [name, { ...channel, stale: true }] as const,
  );
  return { ...machine, state: "no-data", conditions: [UNKNOWN], advice: null, channels: Object.fromEntries(channels) };
}
