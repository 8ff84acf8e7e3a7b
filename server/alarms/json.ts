import { z } from "zod";
import { toIso } from "../time";
import { ALARM_STATES, PRIORITIES, type Alarm } from "./alarm";

/** An alarm as the API and `check --json` give it. */
export const alarmJsonSchema = z
  .object({
    id: z.string(),
    machine: z.string(),
    rule: z.string(),
    priority: z.enum(PRIORITIES),
    peakPriority: z.enum(PRIORITIES),
    state: z.enum(ALARM_STATES),
    raisedAt: z.iso.datetime(),
    clearedAt: z.iso.datetime().nullable(),
    acknowledgedAt: z.iso.datetime().nullable(),
    message: z.string(),
    advice: z.string(),
  })
  .meta({ id: "Alarm" });

export type AlarmJson = z.output<typeof alarmJsonSchema>;

export function alarmJson({ raisedAt, clearedAt, acknowledgedAt, ...rest }: Alarm): AlarmJson {
  return {
    ...rest,
    raisedAt: toIso(raisedAt),
    clearedAt: clearedAt === null ? null : toIso(clearedAt),
    acknowledgedAt: acknowledgedAt === null ? null : toIso(acknowledgedAt),
  };
}
