import { USUAL_VIBRATION_SERIES, type Sample } from "../../core/machines/channels";
import { knowingUsual, type LearnedState } from "../../core/machines/evidence/learned";
import { kindOf, sentChannelsOf, type Machine } from "../../core/machines/kinds";
import type { HeldValues } from "../../core/monitor/held-values";
import { openRecording } from "../../inputs/recordings/open";
import type { RecordingOptions } from "../../inputs/recordings/options";
import { skippedLinesOf } from "../../inputs/recordings/summary";
import { InputError } from "../../lib/errors";
import { HOUR, type Micros } from "../../lib/time";
import { counted } from "../../shared/display";
import type { History } from "../../storage/history/history";
import type { Work } from "./jobs";
import type { RecordingFile } from "./uploads";

/** The samples that a replay or a back-test runs over. */
export interface Stretch {
  /** Null for stored history. */
  fileName: string | null;
  /** The times of the first sample and the last. */
  from: Micros;
  to: Micros;
  /** Oldest first. */
  batches: () => AsyncIterable<Sample[]>;
  /** What was known before the first sample. */
  held: HeldValues;
  learned?: LearnedState;
  warnings: string[];
  close: () => Promise<void>;
}

/** How a file is read, and which of the stored channels count, depends on the machine. */
export type OpenStretch = (machine: Machine, work: Work) => Promise<Stretch>;

type Period = Pick<Stretch, "from" | "to">;

const HELD_FOR: Micros = 30 * 24 * HOUR;
const BUCKETS_PER_SEARCH = 1000;

/** A recording with no dates starts at `undatedStart`. */
export function stretchOfFile(
  { path, name }: RecordingFile,
  options: RecordingOptions,
  undatedStart: Micros,
): OpenStretch {
  return async (machine, { signal, onProgress }) => {
    const recording = await openRecording(path, machine, options, {
      name,
      signal,
      onProgress: ({ share }) => onProgress({ stage: "Reading", share }),
    });
    const shift = recording.isDated ? 0 : undatedStart;
    return {
      fileName: name,
      from: recording.from + shift,
      to: recording.to + shift,
      async *batches() {
        for await (const batch of recording.samples()) {
          yield shift === 0 ? batch : batch.map((sample) => ({ ...sample, time: sample.time + shift }));
        }
      },
      held: {},
      warnings: [
        ...(recording.isDated ? [] : ["It has no dates, so its clock counts from midnight."]),
        ...(recording.rejected > 0
          ? [`${counted(recording.rejected, "row")} could not be read: ${skippedLinesOf(recording)}.`]
          : []),
        ...recording.warnings,
      ],
      close: () => recording.close(),
    };
  };
}

/** What the machine `id` sent in a period, which another machine may judge. */
export function stretchOfHistory(history: History, id: string, period: Period): OpenStretch {
  /** The last value of a channel in a period, found by narrowing in on its last bucket. */
  async function lastOf(channel: string, { from, to }: Period): Promise<{ time: Micros; value: number } | undefined> {
    const bucketWidth = Math.ceil((to - from) / BUCKETS_PER_SEARCH);
    const bucket = (await history.read({ machine: id, channel, from, to, bucketWidth })).at(-1);
    if (!bucket || bucketWidth === 1) return bucket && { time: bucket.time, value: bucket.mean };
    // A bucket may have counted the first points of the next.
    return lastOf(channel, { from: bucket.time, to: Math.min(to, bucket.time + 2 * bucketWidth) });
  }

  return async (machine) => {
    const channels = [...sentChannelsOf(machine).keys()];
    const first = await firstTime(history.samples({ machine: id, channels, ...period }));
    if (first === undefined) throw new InputError(`the history of ${id} has no data in that time`);
    let last = first;
    for (const channel of channels) last = Math.max(last, (await lastOf(channel, period))?.time ?? last);

    // A rod count is sent when it changes, which may have been long before.
    const held: HeldValues = {};
    for (const [channel, { standIn }] of Object.entries(kindOf(machine).inputs(machine))) {
      const before = standIn === undefined ? undefined : await lastOf(channel, { from: first - HELD_FOR, to: first });
      if (before && standIn !== undefined) held[channel] = { value: before.value, standIn };
    }
    const usual = await lastOf(USUAL_VIBRATION_SERIES, { from: first - HELD_FOR, to: first + 1 });
    return {
      learned: usual && knowingUsual(usual.value),
      fileName: null,
      from: first,
      to: last,
      batches: () => history.samples({ machine: id, channels, from: first, to: last + 1 }),
      held,
      warnings: [],
      close: () => Promise.resolve(),
    };
  };
}

async function firstTime(batches: AsyncIterable<Sample[]>): Promise<Micros | undefined> {
  for await (const [first] of batches) return first?.time;
  return undefined;
}
