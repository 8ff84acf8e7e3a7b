import type { AlarmJson } from "../../server/alarms/json";

/** Active before returned, high before medium, then newest. Acknowledging moves no row from under the hand. */
export function mostUrgentFirst(alarms: AlarmJson[]): AlarmJson[] {
  const urgency = ({ clearedAt, priority }: AlarmJson): number =>
    clearedAt === null ? 1 + Number(priority === "high") : 0;
  return alarms.toSorted((a, b) => urgency(b) - urgency(a) || Date.parse(b.raisedAt) - Date.parse(a.raisedAt));
}
