import { InputError } from "../errors";
import type { RecordingFlags } from "./options";

/** One way to settle a doubt: give this option this value. A `column` adds to the others, and wins for its channel. */
export interface Answer {
  label: string;
  option: keyof RecordingFlags;
  /** Absent where only the user knows it, such as a rate. */
  value?: string;
}

/** Something that the file does not say. */
export interface Doubt {
  /** A channel, `time`, or the option that is at issue. */
  subject: string;
  /** As `--column` takes it, where the doubt is about one column. */
  column?: string;
  /** For a screen that shows the answers. */
  question: string;
  /** For a command line: it gives the flags. */
  message: string;
  answers: Answer[];
  /** It could change an alarm, so nothing is read until it is settled. Any other doubt is a warning. */
  stops: boolean;
}

export class DoubtError extends InputError {
  constructor(
    readonly doubts: Doubt[],
    message: string = doubts.map((doubt) => doubt.message).join("\n"),
  ) {
    super(message);
  }
}
