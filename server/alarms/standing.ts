/** What an alarm asks of people. The dashboard imports this, so that screens and notifications count alike. */
import type { Alarm, Priority } from "./alarm";

/** The `machine` of an alarm about the monitor itself. No machine's id can start with an underscore. */
export const SYSTEM = "_system";

type Standing = Pick<Alarm, "state">;

/** It waits for an acknowledgement, whether or not its condition still holds. */
export const isUnseen = ({ state }: Standing): boolean => state === "unacknowledged" || state === "returned";

export const isSuppressed = ({ state }: Standing): boolean => state === "shelved" || state === "out-of-service";

/** One that is over is remembered by its worst. */
export function shownPriority(alarm: Pick<Alarm, "priority" | "peakPriority"> & { clearedAt: unknown }): Priority {
  return alarm.clearedAt === null ? alarm.priority : alarm.peakPriority;
}

/** The alarms of machines that fell silent together share this, and every other alarm has its own. */
export const incidentOf = ({ id, partOf }: Pick<Alarm, "id" | "partOf">): string => partOf ?? id;

export const ruleTitle = (rule: string): string => rule.charAt(0).toUpperCase() + rule.slice(1).replaceAll("-", " ");
