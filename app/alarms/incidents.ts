import {
  groupsOf,
  incidentOf,
  isSuppressed,
  isUnseen,
  shownPriority,
  type Group,
} from "../../server/shared/alarm-standing";
import type { AlarmJson } from "../../server/shared/api/types";

/** What a screen shows as one message: an alarm, or those of machines that fell silent together. */
export type Incident = Group<AlarmJson>;

const byId = new Intl.Collator(undefined, { numeric: true });

/** An incident's first alarm speaks for it, so one that is still active comes first. */
export function incidentsOf(alarms: AlarmJson[]): Incident[] {
  return groupsOf(alarms, incidentOf).map((incident) =>
    incident.sort((a, b) => urgencyOf(b) - urgencyOf(a) || byId.compare(a.machine, b.machine)),
  );
}

/** Active before returned, high before medium, then newest. Acknowledging moves no row from under the hand. */
export function mostUrgentFirst(alarms: AlarmJson[]): AlarmJson[] {
  return alarms.toSorted((a, b) => urgencyOf(b) - urgencyOf(a) || Date.parse(b.raisedAt) - Date.parse(a.raisedAt));
}

/** Those that wait for an acknowledgement, the most urgent first. */
export const newIncidents = (alarms: AlarmJson[]): Incident[] => incidentsOf(mostUrgentFirst(alarms.filter(isUnseen)));

function urgencyOf(alarm: AlarmJson): number {
  if (isSuppressed(alarm)) return 0;
  return (alarm.clearedAt === null ? 3 : 1) + Number(shownPriority(alarm) === "high");
}
