import type { Rounding } from "../unit-systems";

/**
 * Something to tell a person, as plain JSON. Its numbers are unrounded and in the API's units: SI, with speeds in rpm
 * and vibration in mm/s. A value may be another message. Alarms are stored so, and a code keeps its values for ever.
 */
export interface Message {
  code: string;
  values: Record<string, unknown>;
}

/** What a catalogue's entry words its values with, for one reader. */
export interface Wording {
  /** A quantity in the reader's units, such as "120 kN". */
  show: (value: number, unit: string, rounding?: Rounding) => string;
  /** A message that is a part of this one. */
  word: (part: Message) => string;
}

/** By code: the words, or the way to make them from the code's values. */
export type Entries = Record<string, string | ((values: never, wording: Wording) => string)>;
