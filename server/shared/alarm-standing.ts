/** What an alarm asks of people. The dashboard imports this, so that screens and notifications count alike. */

export const PRIORITIES = ["medium", "high"] as const;
export type Priority = (typeof PRIORITIES)[number];

/** As ISA-18.2. `returned` has cleared with nobody having seen it; `cleared` needs nobody any more. */
export const ALARM_STATES = [
  "unacknowledged",
  "acknowledged",
  "returned",
  "cleared",
  "shelved",
  "out-of-service",
] as const;
export type AlarmState = (typeof ALARM_STATES)[number];

/** The `machine` of an alarm about the monitor itself. No machine's id can start with an underscore. */
export const SYSTEM = "_system";
export const SYSTEM_NAME = "whirlwatch";

export const NO_DATA = "no-data";

interface Standing {
  state: AlarmState;
}

/** It waits for an acknowledgement, whether or not its condition still holds. */
export const isUnseen = ({ state }: Standing): boolean => state === "unacknowledged" || state === "returned";

export const isSuppressed = ({ state }: Standing): boolean => state === "shelved" || state === "out-of-service";

/** One that is over is remembered by its worst. */
export function shownPriority(alarm: { priority: Priority; peakPriority: Priority; clearedAt: unknown }): Priority {
  return alarm.clearedAt === null ? alarm.priority : alarm.peakPriority;
}

/** The alarms of machines that fell silent together share this, and every other alarm has its own. */
export const incidentOf = ({ id, partOf }: { id: string; partOf: string | null }): string => partOf ?? id;

export type Group<Item> = [Item, ...Item[]];

/** In the order of each group's first item. */
export function groupsOf<Item>(items: Item[], keyOf: (item: Item) => string): Group<Item>[] {
  const groups = new Map<string, Group<Item>>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

export const ruleTitle = (rule: string): string => rule.charAt(0).toUpperCase() + rule.slice(1).replaceAll("-", " ");

export const alarmPath = (id: string): string => `/alarms/alarm/?id=${encodeURIComponent(id)}`;

export const OUTAGE_ADVICE =
  "Check what they share: the gateway, the network and the broker. Until then, go by the machines' own gauges.";
