import type { Micros } from "../../lib/time";
import type { Ambiguity } from "./ambiguity";
import type { DecimalMark } from "./conventions";
import type { Evidence } from "./survey";
import type { Column, Row } from "./table";

/** Gives each row's time, or undefined where it cannot be read. It has to see the rows in the file's order. */
export type TimeReader = (row: Row) => Micros | undefined;

export interface RecordingClock {
  columns: Column[];
  /** How it is read, for the user. */
  description: string;
  /** `elapsed` counts from the start of a run. `local` is a date in a zone that nobody has named. */
  kind: "elapsed" | "time of day" | "local" | "exact";
  /** A reader for one pass through the file. */
  start: (isNewestFirst: boolean) => TimeReader;
  /** Those that do not stop the reading. */
  ambiguities?: Ambiguity[];
}

/** A clock whose columns are known, and which can be read once the survey has gathered its evidence. */
export interface FoundClock {
  evidence: Evidence[];
  resolve: (decimal: DecimalMark) => RecordingClock;
}
