import type { Channel, Sample } from "../../core/machines/channels";
import type { Micros } from "../../lib/time";
import type { Message } from "../../shared/messages/message";
import type { LocalTime } from "./local-time";

export const REASONS = [
  "too-large",
  "too-deep",
  "not-json",
  "wrong-shape",
  "unknown-machine",
  "unknown-channel",
  "bad-value",
  "bad-time",
  "no-birth",
] as const;
export type Reason = (typeof REASONS)[number];

/** What a source said of one instant. Null is a value that its sender had not, or that was rejected. */
export interface Report {
  time: Micros;
  values: Record<string, number | null>;
}

export interface Samples {
  /** Oldest first. */
  live: Sample[];
  /** Only to be stored. */
  past: Sample[];
}

/** What the times in one message show of its sender's clock. */
export interface SenderClock {
  /** As it was written, even if it cannot be true. */
  newest?: Micros;
  isWrong: boolean;
}

/** What is needed to turn one message into one machine's samples. */
export interface DecodeContext {
  /** The machine's channels. */
  channels: ReadonlyMap<string, Channel>;
  /** The time of arrival. Each call gives a later one, so that no two samples share it. */
  arrival: () => Micros;
  /** Reads a time that has no zone, if the source has one. */
  localTime?: LocalTime;
  senderClock: SenderClock;
  /** The message, or a part of it, is left out. */
  reject: (reason: Reason, detail: string) => void;
  /** The message is used, but the operator should know this. */
  warn: (notice: Message) => void;
}
