import { Readable } from "node:stream";
import type { Sample } from "../machines/channels";
import type { Machine } from "../machines/kinds";
import { at } from "../physics/sequence";
import type { Micros } from "../time";
import type { RecordingOptions } from "./options";
import { readRecording } from "./recording";

/** A file that has been read through once, so that all about it is known before its first sample is used. */
export interface Recording {
  /** Oldest first, in wire units. Each call starts again from the first. */
  batches: () => AsyncIterable<Sample[]>;
  /** The times of the first sample and the last. A recording with no dates counts from 0. */
  from: Micros;
  to: Micros;
  /** The rows that were read, and those that were skipped. */
  rows: number;
  rejected: number;
  /** Where each channel, and the time, came from. */
  origins: Record<string, string>;
  /** The columns with numbers that no channel came from. */
  unread: string[];
  warnings: string[];
  /** Frees the disk space that a long recording takes while it is open. */
  close: () => Promise<void>;
}

export async function openRecording(path: string, machine: Machine, options: RecordingOptions): Promise<Recording> {
  const { samples, ...rest } = await readRecording(path, machine, options);
  return {
    ...rest,
    from: at(samples, 0).time,
    to: at(samples, samples.length - 1).time,
    batches: () => Readable.from([samples]),
    close: () => Promise.resolve(),
  };
}
