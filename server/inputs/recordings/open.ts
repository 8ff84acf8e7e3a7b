import type { Batch } from "../../core/machines/batch";
import type { Machine } from "../../core/machines/kinds";
import { InputError } from "../../lib/errors";
import { toIso, type Micros } from "../../lib/time";
import { AmbiguityError } from "./ambiguity";
import { openFile, UnreadableFile } from "./file";
import { contentsOf } from "./formats/formats";
import type { RecordingOptions } from "./options";
import { planOf } from "./plan";
import type { Recording } from "./recording";
import { soundPlanOf, soundRecording } from "./sound-recording";
import { tableRecording } from "./table-recording";
import { WallClock } from "./wall-clock";

export type { Recording };

interface Progress {
  /** A survey goes through the file only where the first rows leave a question open. */
  stage: "surveying" | "reading";
  /** Of that stage, from 0 to 1. */
  share: number;
}

export interface ReadingContext {
  /** What messages call the file. Its path, by default. */
  name?: string;
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

/** Throws a `AmbiguityError` for what the options can resolve, and an `InputError` for what they cannot. */
export function openRecording(
  path: string,
  machine: Machine,
  options: RecordingOptions,
  { name = path, onProgress, signal }: ReadingContext = {},
): Promise<Recording> {
  return namingFile(name, async () => {
    let stage: Progress["stage"] = "surveying";
    let isOpen = false;
    const file = await openFile(path, { signal, onPosition: (share) => isOpen || onProgress?.({ stage, share }) });
    const contents = await contentsOf(file);
    const plan =
      "sound" in contents
        ? soundPlanOf(contents.sound, machine, options)
        : await planOf(contents.tables, machine, options);

    stage = "reading";
    const recording = await ("sound" in plan
      ? soundRecording(plan, contents.format)
      : tableRecording(plan, contents.format, options.null));
    isOpen = true;
    if (options.start && recording.isDated) {
      await recording.close();
      throw new InputError("it has dates of its own, so leave out --start");
    }
    return options.start ? dated(recording, options.start, options.timeZone) : recording;
  });
}

/** Puts the file's name before each line of an error's message. */
export async function namingFile<T>(name: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error instanceof UnreadableFile) throw new InputError(`cannot read ${name}: ${error.message}`);
    const message = error.message.replace(/^/gm, () => `${name}: `);
    throw error instanceof AmbiguityError ? new AmbiguityError(error.ambiguities, message) : new InputError(message);
  }
}

/** `start` is when the recording's own clock showed zero. */
function dated(
  recording: Recording,
  start: NonNullable<RecordingOptions["start"]>,
  zone: string | undefined,
): Recording {
  const zero = start.hasZone ? start.time : new WallClock(zone).instantOf(start.time);
  const { batches } = recording;
  return {
    ...recording,
    async *samples() {
      for await (const samples of recording.samples())
        yield samples.map((sample) => ({ ...sample, time: sample.time + zero }));
    },
    batches: batches && (() => shifted(batches(), zero)),
    from: recording.from + zero,
    to: recording.to + zero,
    isDated: true,
    origins: { ...recording.origins, time: `${recording.origins.time ?? ""}, from ${toIso(zero)}` },
  };
}

async function* shifted(batches: AsyncIterable<Batch>, by: Micros): AsyncGenerator<Batch> {
  for await (const batch of batches) {
    for (let row = 0; row < batch.length; row++) batch.times[row] = (batch.times[row] ?? NaN) + by;
    yield batch;
  }
}
