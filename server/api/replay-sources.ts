import { z } from "zod";
import type { Machine } from "../core/machines/kinds";
import { recordingOptions, type RecordingOptions } from "../inputs/recordings/options";
import { readFlags } from "../lib/flags";
import type { Jobs, JobState } from "../services/replays/jobs";
import { stretchOfFile, stretchOfHistory, type OpenStretch } from "../services/replays/stretch";
import type { RecordingFile } from "../services/replays/uploads";
import { instant } from "./instant";
import { machineWith } from "./machines";
import type { Parts } from "./parts";
import { Refusal } from "./refusal";
import { periodOf } from "./series";

export const flagsSchema = z
  .record(z.string(), z.union([z.string(), z.array(z.string())]))
  .default({})
  .describe("How to read the file: the flags of `check`, such as `column` and `timeZone`");

export const sourceSchema = z.union(
  [
    z.object({
      recording: z.string(),
      flags: flagsSchema,
      undatedStart: instant.optional().describe("When a recording with no dates starts. By default, 1970"),
    }),
    z.object({ history: z.string().describe("A machine's id"), from: instant, to: instant }),
  ],
  "must be { recording, flags } or { history, from, to }",
);

export const doubtSchema = z
  .object({
    subject: z.string(),
    column: z.string().optional(),
    question: z.string(),
    stops: z.boolean().describe("Whether the file cannot be read until it is settled"),
    answers: z.array(z.object({ label: z.string(), option: z.string(), value: z.string().optional() })),
  })
  .meta({ id: "Doubt" });

/** With the schema of `{ state: "ready", result }`, these make a job's. */
export const UNFINISHED_JOBS = [
  z.object({ state: z.literal("working"), stage: z.string(), share: z.number() }),
  z.object({ state: z.literal("failed"), error: z.string(), doubts: z.array(doubtSchema) }),
] as const;

export function jobOf<Result>(jobs: Jobs<Result>, id: string): JobState<Result> {
  const job = jobs.get(id);
  if (!job) throw new Refusal(404, "the server no longer has it, since it keeps only the last few; start it again");
  return job;
}

export function recordingOf({ replays: { uploads, examples } }: Parts, id: string): RecordingFile {
  const file = [...uploads.files, ...examples.recordings].find((other) => other.id === id);
  if (!file) throw new Refusal(404, "the server no longer has that recording; send it again");
  return file;
}

/** One that is watched, or an example. */
export const machineOf = ({ machineRegistry, replays }: Parts, id: string): Machine =>
  replays.examples.machines.get(id) ?? machineWith(machineRegistry, id);

export const optionsOf = (flags: object): RecordingOptions => readFlags(recordingOptions, flags);

export function stretchOf(parts: Parts, source: z.output<typeof sourceSchema>): OpenStretch {
  if ("history" in source) return stretchOfHistory(parts.history, source.history, periodOf(source, parts.clock()));
  return stretchOfFile(recordingOf(parts, source.recording), optionsOf(source.flags), source.undatedStart ?? 0);
}
