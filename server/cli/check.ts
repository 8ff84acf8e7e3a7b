import { writeFile } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { z } from "zod";
import { PRIORITIES, rank, type Alarm } from "../core/alarms/alarm";
import { alarmJson } from "../core/alarms/json";
import { Batch } from "../core/machines/batch";
import type { Sample } from "../core/machines/channels";
import { changedRulesOf } from "../core/machines/rules/settings";
import { OfflineRun } from "../core/monitor/offline";
import type { Recording } from "../inputs/recordings/recording";
import { rangesOf, showLength, showTime } from "../inputs/recordings/summary";
import { causeOf, InputError } from "../lib/errors";
import { readFlags } from "../lib/flags";
import { counted } from "../shared/display";
import { tuneEngine } from "./engine";
import { describeRecording, withRecording, type OpenRecording } from "./recording";
import { reportOn, type Checked } from "./report/report";
import { Trends } from "./report/trends";
import type { Flags } from "./setting";
import { caveatsOf, SNAPSHOTS, mostlyBlind, type Snapshot } from "./snapshots";
import { printJson } from "./text";

/** The exit code of `--fail-on`. Bad input has another. */
const ALARMED = 1;

const checkFlags = z.object({
  machine: z.string(),
  json: z.boolean().optional(),
  failOn: z.enum(PRIORITIES, `must be ${PRIORITIES.join(" or ")}`).optional(),
  report: z.string().min(1, "must name a file").optional(),
});

export async function check(path: string, flags: Flags): Promise<void> {
  const { machine, json, failOn, report } = readFlags(checkFlags, flags);
  if (report !== undefined && [path, machine].some((input) => resolve(input) === resolve(report)))
    throw new InputError(`--report: it would overwrite ${report}, which is to be read`);

  tuneEngine();
  await withRecording(path, flags, async (open) => {
    const checked = { ...(await judged(open, report !== undefined)), fileName: basename(path) };
    if (report !== undefined) {
      await writeFile(report, await reportOn(checked)).catch((error: unknown) => {
        throw new InputError(`--report: cannot write ${report}: ${causeOf(error)}`);
      });
    }
    if (json) printJson(jsonOf(checked));
    else console.log(textOf(checked));
    if (failOn && checked.alarms.some(({ peakPriority }) => rank(peakPriority) >= rank(failOn)))
      process.exitCode = ALARMED;
  });
}

/** The trends stay empty unless they are wanted, since they take time for each value. */
async function judged(
  { machine, recording, showingProgress, warn }: OpenRecording,
  wantsTrends: boolean,
): Promise<Omit<Checked, "fileName">> {
  const trends = new Trends(recording.from, recording.to);
  const snapshots: Snapshot[] = [];
  const run = new OfflineRun(machine, {
    onNotice: warn,
    onComputed: wantsTrends ? (sample) => trends.add(sample) : undefined,
    snapshots: {
      every: (recording.to - recording.from) / SNAPSHOTS,
      see: (time, { blind, basis, rules, mapQuery }) => snapshots.push({ time, blind, basis, rules, mapQuery }),
    },
  });
  for await (const rows of showingProgress<Batch | Sample[]>("judging", recording.batches?.() ?? recording.samples())) {
    if (wantsTrends) for (const sample of rows instanceof Batch ? rows.samples() : rows) trends.add(sample);
    if (rows instanceof Batch) run.judge(rows);
    else run.judgeSamples(rows);
  }
  return { machine, recording, trends, snapshots, alarms: run.alarms, surfaces: run.surfaces };
}

function jsonOf({ machine, recording, alarms, snapshots }: Checked): object {
  const { rows, rejected, skippedLines, format, origins, unread, warnings } = recording;
  const channels = Object.fromEntries(rangesOf(recording, machine));
  const blind = mostlyBlind(snapshots);
  return {
    rows,
    rejected,
    channels,
    alarms: alarms.map(alarmJson),
    blind,
    rules: changedRulesOf(machine),
    skippedLines,
    format,
    origins,
    unread,
    warnings,
  };
}

function textOf({ machine, recording, alarms, snapshots }: Checked): string {
  return [
    describeRecording(recording, machine),
    ...caveatsOf(snapshots),
    counted(alarms.length, "alarm"),
    ...alarms.toReversed().map((alarm) => describeAlarm(alarm, recording)),
  ].join("\n\n");
}

function describeAlarm(
  { raisedAt, clearedAt, peakPriority, rule, evidence, message, advice }: Alarm,
  recording: Recording,
): string {
  const felt = evidence === "confirmed" ? ", confirmed by vibration" : evidence === "not-felt" ? ", not felt" : "";
  return `  ${showTime(raisedAt, recording)}  ${peakPriority} ${rule}, ${showLength(raisedAt, clearedAt)}${felt}\n  ${message}\n  ${advice}`;
}
