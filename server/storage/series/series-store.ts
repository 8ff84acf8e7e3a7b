import type { Sample } from "../../core/machines/channels";
import type { Micros } from "../../lib/time";
import type { PackedRows } from "../packed-rows";

export interface SeriesQuery {
  machine: string;
  channel: string;
  /** Buckets start here. */
  from: Micros;
  /** Not included. */
  to: Micros;
  bucketWidth: Micros;
}

export interface Bucket {
  /** Its start. */
  time: Micros;
  min: number;
  max: number;
  mean: number;
  count: number;
}

export interface SampleQuery {
  machine: string;
  channels: string[];
  from: Micros;
  /** Not included. */
  to: Micros;
}

export interface SeriesStore {
  name: string;
  /** Where it is, fit for a screen. */
  place: string;
  /** A value takes the place of any other for its machine, channel and time, so sending twice is safe. */
  write: (rows: PackedRows, signal?: AbortSignal) => Promise<void>;
  /**
   * Oldest first. An empty bucket is left out. Over a long time, a store may count a point in the bucket before its
   * own, but never twice.
   */
  read: (query: SeriesQuery) => Promise<Bucket[]>;
  /** The first `limit` instants at which any of the channels has a value, oldest first. */
  firstSamples: (query: SampleQuery, limit: number) => Promise<Sample[]>;
  close: () => Promise<void> | void;
}

/** The store took what it could of a write and will never take the rest. Any other failure is worth a retry. */
export class RefusedWrite extends Error {
  override readonly name = "RefusedWrite";
}

/** The store has named a time to try again. */
export class StoreBusy extends Error {
  override readonly name = "StoreBusy";

  constructor(
    message: string,
    readonly seconds: number,
  ) {
    super(message);
  }
}
