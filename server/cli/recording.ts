import { Batch } from "../core/machines/batch";
import type { Sample } from "../core/machines/channels";
import type { Machine } from "../core/machines/kinds";
import { readMachineFile } from "../inputs/machine-files/file";
import { openRecording } from "../inputs/recordings/open";
import { recordingOptions } from "../inputs/recordings/options";
import type { Recording } from "../inputs/recordings/recording";
import { channelTable, showTime, skippedLinesOf } from "../inputs/recordings/summary";
import { readFlags } from "../lib/flags";
import { SECOND } from "../lib/time";
import { counted, showDuration } from "../shared/display";
import { asFile } from "./piped";
import { ProgressLine } from "./progress";
import type { Flags } from "./setting";
import { aligned, printWarning } from "./text";

export interface OpenRecording {
  machine: Machine;
  recording: Recording;
  /** The recording's samples or its batches, with the progress shown under this name. */
  showingProgress: <Rows extends Batch | Sample[]>(stage: string, parts: AsyncIterable<Rows>) => AsyncIterable<Rows>;
  /** Prints a warning, and adds it to the recording's. */
  warn: (warning: string) => void;
}

type Use = (open: OpenRecording) => Promise<void>;

/** A faulty sensor would give one for every minute of a long recording. */
const MOST_WARNINGS = 50;

/** What every command that reads a recording begins and ends with. */
export function withRecording(path: string, flags: Flags, use: Use): Promise<void> {
  return asFile(path, (file) => opening(file, path, flags, use));
}

async function opening(file: string, path: string, flags: Flags, use: Use): Promise<void> {
  const options = readFlags(recordingOptions, flags);
  const { machine } = await readMachineFile(String(flags.machine));
  const progress = new ProgressLine();
  const recording = await openRecording(file, machine, options, {
    name: path,
    onProgress: ({ stage, share }) => progress.show(stage, share),
  }).finally(() => progress.clear());
  const { from, to, warnings } = recording;
  for (const warning of warnings) printWarning(warning);

  async function* showingProgress<Rows extends Batch | Sample[]>(
    stage: string,
    parts: AsyncIterable<Rows>,
  ): AsyncGenerator<Rows> {
    try {
      for await (const rows of parts) {
        const time = rows instanceof Batch ? rows.times[0] : rows[0]?.time;
        progress.show(stage, ((time ?? from) - from) / (to - from || 1));
        yield rows;
      }
    } finally {
      progress.clear();
    }
  }
  const warn = (text: string): void => {
    if (warnings.length > MOST_WARNINGS || warnings.includes(text)) return;
    const warning = warnings.length < MOST_WARNINGS ? text : "there are more warnings, which are not shown";
    progress.clear();
    printWarning(warning);
    warnings.push(warning);
  };
  await use({ machine, recording, showingProgress, warn }).finally(recording.close);
}

/** How it was read. */
export function describeRecording(recording: Recording, machine: Machine): string {
  const { rows, rejected, from, to, format, origins, unread } = recording;
  return [
    `${counted(rows, "row")} read and ${rejected} skipped: ${showDuration((to - from) / SECOND)} from ${showTime(from, recording)}`,
    ...(rejected > 0 ? [`Skipped: ${skippedLinesOf(recording)}`] : []),
    `File: ${format}`,
    `Time: ${origins.time ?? ""}\n`,
    aligned(channelTable(recording, machine)),
    ...(unread.length > 0 ? [`\nNot read (see --column): ${unread.join("; ")}`] : []),
  ].join("\n");
}
