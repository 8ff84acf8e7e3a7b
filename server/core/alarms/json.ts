import { z } from "zod";
import { toIso, type Micros } from "../../lib/time";
import { SYSTEM } from "../../shared/alarm-standing";
import { codedExplanationSchema } from "../../shared/messages/schema";
import { ALARM_STATES, EVIDENCE, PRIORITIES, type Alarm } from "./alarm";
import { CHANGE_KINDS, type ChangeRecord } from "./change";
import type { Suppression } from "./suppressions";

/** An alarm as the API and `check --json` give it. */
export const alarmJsonSchema = z
  .object({
    id: z.string(),
    machine: z.string().describe(`"${SYSTEM}" for a fault of the monitor itself`),
    rule: z.string(),
    priority: z.enum(PRIORITIES),
    peakPriority: z.enum(PRIORITIES),
    state: z.enum(ALARM_STATES),
    evidence: z.enum(EVIDENCE).nullable().describe("What vibration has said of its zone. Null for any other alarm"),
    raisedAt: z.iso.datetime(),
    clearedAt: z.iso.datetime().nullable(),
    acknowledgedAt: z.iso.datetime().nullable(),
    acknowledgedBy: z.string().nullable(),
    announced: z.boolean().describe("False if it has only ever been shelved or out of service"),
    partOf: z.string().nullable().describe("If machines fell silent together, the id of the first one's alarm"),
    message: z.string(),
    advice: z.string(),
    coded: codedExplanationSchema
      .nullable()
      .describe("`message` and `advice` as codes. Null if only the text was stored"),
  })
  .meta({ id: "Alarm" });

export type AlarmJson = z.output<typeof alarmJsonSchema>;

export function alarmJson({ raisedAt, clearedAt, acknowledgedAt, ...rest }: Alarm): AlarmJson {
  return {
    ...rest,
    raisedAt: toIso(raisedAt),
    clearedAt: isoOrNull(clearedAt),
    acknowledgedAt: isoOrNull(acknowledgedAt),
  };
}

export const changeJsonSchema = z
  .object({
    machine: z.string(),
    rule: z.string().nullable().describe("Null for the whole machine"),
    alarm: z.string().nullable().describe("Null for the start or the end of a suppression itself"),
    kind: z.enum(CHANGE_KINDS),
    priority: z.enum(PRIORITIES).nullable(),
    time: z.iso.datetime(),
    by: z.string().nullable().describe("Null if no person made the change"),
    comment: z.string().nullable(),
    until: z.iso.datetime().nullable().describe("The end of a shelf"),
  })
  .meta({ id: "AlarmChange" });

export type ChangeJson = z.output<typeof changeJsonSchema>;

export function changeJson({ time, until, ...rest }: ChangeRecord): ChangeJson {
  return { ...rest, time: toIso(time), until: isoOrNull(until) };
}

export const suppressionJsonSchema = z
  .object({
    machine: z.string(),
    rule: z.string().nullable().describe("The rule that is shelved, or null if the machine is out of service"),
    priority: z.enum(PRIORITIES).describe("The highest priority that it keeps quiet"),
    since: z.iso.datetime(),
    until: z.iso.datetime().nullable(),
    by: z.string(),
    reason: z.string(),
  })
  .meta({ id: "Suppression" });

export type SuppressionJson = z.output<typeof suppressionJsonSchema>;

export function suppressionJson({ since, until, ...rest }: Suppression): SuppressionJson {
  return { ...rest, since: toIso(since), until: isoOrNull(until) };
}

function isoOrNull(time: Micros | null): string | null {
  return time === null ? null : toIso(time);
}
