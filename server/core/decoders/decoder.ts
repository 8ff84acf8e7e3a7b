import type { Steps } from "../../lib/steps";

/** Where things stand in a source's payloads. Each is a path into JSON, unless its comment says otherwise. */
export interface Layout {
  /** The list of rows, or of tags. */
  rows?: string;
  /** In a row, the object that holds its fields. */
  values?: string;
  name?: string;
  value?: string;
  time?: string;
  /** When the message was sent, where that is later than its values' own times. */
  sentAt?: string;
  quality?: string;
  /** The values of `quality` that are good. */
  good?: string[];
  /** What a row has to say to be this machine's, by path or by tag. */
  where?: Record<string, string>;
}

/** Something that a payload names, as its sender wrote it. Bad quality makes the value null. */
export interface Field {
  name: string;
  value: unknown;
  unit?: string;
}

export interface Row {
  time: unknown;
  fields: Field[];
  /** Its sender says that it is from the past, and no news of the present. */
  isHistorical?: boolean;
}

export interface Decoded {
  rows: Row[];
  sentAt?: unknown;
}

/** The message, or a part of it, is left out. */
export type Reject = (reason: "too-large" | "too-deep" | "not-json" | "wrong-shape", detail: string) => void;

/** More than 4 MiB of timed rows can hold. As bare values it holds ten times as many, which would fill the memory. */
export const MOST_SAMPLES = 200_000;

/** No mapping can ask for a longer one. A long prefix that every field repeats could make gigabytes of names. */
export const LONGEST_NAME = 500;

/** Rejects a message that would give this many samples, before they are made, if they are too many. */
export function isTooMany(samples: number, reject: Reject): boolean {
  if (samples > MOST_SAMPLES) reject("too-large", "a message holds 200,000 samples at most");
  return samples > MOST_SAMPLES;
}

interface Delivery {
  /** The levels of the topic that the source's wildcards matched. */
  subtopic: string;
  /** Epoch seconds. */
  now: number;
  reject: Reject;
}

/** Gives undefined for a message that the source's `where` leaves to other machines. */
export type RowReader<Parsed> = (parsed: Parsed, delivery: Delivery) => Steps<Decoded | undefined>;

interface FlatShape {
  timeKey?: string;
  /** The field that a bare number is. */
  bareKey?: string;
}

/**
 * One format of payload. It knows nothing of channels or units, never throws, and gives whatever part is good.
 * It works in steps, so that a large message holds up no other machine.
 */
export interface Decoder<Parsed = unknown> {
  /** The keys that a source of this format may give. */
  layout: Partial<Record<keyof Layout, "required" | "optional">>;
  /** Its payloads say what unit a value is in, so a mapping need not. */
  hasUnits?: boolean;
  /** A message holds one field, which its topic names, so one that no channel takes need not be parsed. */
  fieldOn?: (subtopic: string) => string;
  /** Runs once for a message, however many machines share its topic. Undefined if it was rejected. */
  parse(payload: Buffer, reject: Reject): Steps<Parsed | undefined>;
  /** Given where the usual message is one bare number, or rows of plain keys, which have a quicker reader. */
  flatShape?(layout: Layout, wanted: readonly string[], subtopic: string): FlatShape | undefined;
  /** What a payload says of its sender, for `where` to choose by. */
  labelsIn?(parsed: Parsed): Field[];
  /** Compiles a look-up of every value that a payload has for one key of `where`. */
  labelled?(layout: Layout, key: string): (parsed: Parsed) => (string | undefined)[];
  /** Runs once for a source. `wanted` lets it skip the other fields; without it, it gives them all. */
  compile(layout: Layout, wanted?: readonly string[]): RowReader<Parsed>;
}
