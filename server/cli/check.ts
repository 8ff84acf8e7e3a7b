import { z } from "zod";
import { PRIORITIES, rank, type Alarm } from "../alarms/alarm";
import { alarmJson } from "../alarms/json";
import { readFlags } from "../flags";
import { counted, showDuration } from "../machines/display";
import { OfflineRun } from "../monitor/offline";
import type { Recording } from "../recordings/recording";
import { rangesOf, showTime } from "../recordings/summary";
import { SECOND } from "../time";
import type { Flags } from "./program";
import { describeRecording, withRecording } from "./recording";
import { printJson } from "./text";

/** The exit code of `--fail-on`. Bad input has another. */
const ALARMED = 1;

const checkFlags = z.object({
  json: z.boolean().optional(),
  failOn: z.enum(PRIORITIES, `must be ${PRIORITIES.join(" or ")}`).optional(),
});

export async function check(path: string, flags: Flags): Promise<void> {
  const { json, failOn } = readFlags(checkFlags, flags);
  await withRecording(path, flags, async ({ machine, recording, batchesFor, warn }) => {
    const run = new OfflineRun(machine, { onNotice: warn });
    for await (const batch of batchesFor("judging")) run.take(batch);
    const { alarms } = run;
    if (failOn && alarms.some(({ peakPriority }) => rank(peakPriority) >= rank(failOn))) process.exitCode = ALARMED;

    if (json) {
      const { rows, rejected, skippedLines, format, origins, unread, warnings } = recording;
      const channels = Object.fromEntries(rangesOf(recording, machine));
      return printJson({
        rows,
        rejected,
        channels,
        alarms: alarms.map(alarmJson),
        skippedLines,
        format,
        origins,
        unread,
        warnings,
      });
    }
    const alarmLines = alarms.toReversed().map((alarm) => describeAlarm(alarm, recording));
    console.log([describeRecording(recording, machine), counted(alarms.length, "alarm"), ...alarmLines].join("\n\n"));
  });
}

function describeAlarm(
  { raisedAt, clearedAt, peakPriority, rule, message, advice }: Alarm,
  recording: Recording,
): string {
  const length = clearedAt === null ? "until the end" : `for ${showDuration((clearedAt - raisedAt) / SECOND)}`;
  return `  ${showTime(raisedAt, recording)}  ${peakPriority} ${rule}, ${length}\n  ${message}\n  ${advice}`;
}
