import type { Batch } from "../../core/machines/batch";
import type { Sample } from "../../core/machines/channels";
import type { Micros } from "../../lib/time";
import type { Ambiguity } from "./ambiguity";
import type { Range } from "./range";

/** A file that has been read through once, so that all about it is known before its first sample is used. */
export interface Recording {
  /** Oldest first, in wire units. Each call starts again from the first. */
  samples: () => AsyncIterable<Sample[]>;
  /** The same as columns, which is quicker, in one batch that is filled again and again. A waveform has none. */
  batches?: () => AsyncIterable<Batch>;
  /** The times of the first sample and the last. */
  from: Micros;
  to: Micros;
  /** Otherwise its times count from 0. */
  isDated: boolean;
  /** The rows that were read, and those that were skipped. */
  rows: number;
  rejected: number;
  /** Of the first thousand that were skipped. */
  skippedLines: number[];
  /** Those that have any values. */
  channels: Record<string, Range>;
  /** What kind of file it is, and how it is laid out. */
  format: string;
  /** Where each channel, and the time, came from. */
  origins: Record<string, string>;
  /** The columns with numbers that no channel came from. */
  unread: string[];
  /** None of them stops the reading, and their messages are among the warnings. */
  ambiguities: Ambiguity[];
  warnings: string[];
  /** Frees the disk space that a long recording takes while it is open. */
  close: () => Promise<void>;
}
