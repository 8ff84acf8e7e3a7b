import type { Channel, Sample } from "../machines/channels";
import type { Micros } from "../time";

export const REASONS = [
  "too-large",
  "too-deep",
  "not-json",
  "wrong-shape",
  "unknown-machine",
  "unknown-channel",
  "bad-value",
  "bad-time",
] as const;
export type Reason = (typeof REASONS)[number];

export interface DecodeContext {
  /** The machine's channels. */
  channels: ReadonlyMap<string, Channel>;
  /** The time of arrival. Each call gives a later one, so that no two samples share it. */
  arrival: () => Micros;
  /** The message, or a part of it, is left out. */
  reject: (reason: Reason, detail: string) => void;
  /** The message is used, but the operator should know this. */
  warn: (text: string) => void;
}

/** Bytes in, samples out. It never throws, and gives whatever part of a message is good. */
export type Decoder = (payload: Buffer, context: DecodeContext) => Sample[];

/** A sender's value, short enough for a log line. */
export function quoted(value: unknown): string {
  const text = value === undefined ? "nothing" : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
