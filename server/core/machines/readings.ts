import type { Micros } from "../../lib/time";

/** One channel of a machine, in its wire unit. It follows the channel, so a watch looks it up once and keeps it. */
export interface Reading {
  readonly name: string;
  /** The last that is known, however old. NaN if there is none. */
  readonly value: number;
  readonly isKnown: boolean;
  /** Known, and not stale. */
  readonly isFresh: boolean;
  /** It came with the row that is being judged. */
  readonly isNew: boolean;
}

/** A machine's channels at one instant. */
export interface Readings {
  /** That of the row that is being judged. */
  readonly rowTime: Micros;
  /** The newest sample's. It is later than the row's where one channel lags another. */
  readonly time: Micros;
  of: (channel: string) => Reading;
  /** Undefined for a channel that is stale or was never heard. */
  fresh: (channel: string) => number | undefined;
  last: (channel: string) => number | undefined;
}

/** The size of a channel's last value, or 0 if it has none. */
export const sizeOf = (reading: Reading): number => (reading.isKnown ? Math.abs(reading.value) : 0);

/** One value of a signal. Filters take it as an object that is filled again, since V8 allocates for a number that it passes. */
export interface Point {
  time: Micros;
  value: number;
  /** The machine's speed at that time. */
  rpm: number;
}
