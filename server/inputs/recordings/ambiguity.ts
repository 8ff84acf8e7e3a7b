import { InputError } from "../../lib/errors";
import type { RecordingFlags } from "./options";

/** One way to resolve an ambiguity: give this option this value. A `column` adds to the others, and wins for its channel. */
export interface Answer {
  label: string;
  option: keyof RecordingFlags;
  /** Absent where only the user knows it, such as a rate. */
  value?: string;
}

/** Something that the file does not say. */
export interface Ambiguity {
  /** A channel, `time`, or the option that is at issue. */
  subject: string;
  /** As `--column` takes it, where the ambiguity is about one column. */
  column?: string;
  /** For a screen that shows the answers. */
  question: string;
  /** For a command line: it gives the flags. */
  message: string;
  answers: Answer[];
  /** It could change an alarm, so nothing is read until it is resolved. Any other ambiguity is a warning. */
  stops: boolean;
}

/** An ambiguity that stops, in the words of its question and then of the flags that resolve it. */
export function ambiguity(
  parts: Omit<Ambiguity, "message" | "stops"> & { remedy: string; stops?: boolean },
): Ambiguity {
  const { remedy, question, stops = true, ...rest } = parts;
  return {
    ...rest,
    question: `${question.charAt(0).toUpperCase()}${question.slice(1)}.`,
    message: `${question}. ${remedy}`,
    stops,
  };
}

export class AmbiguityError extends InputError {
  constructor(
    readonly ambiguities: Ambiguity[],
    message: string = ambiguities.map(({ message }) => message).join("\n"),
  ) {
    super(message);
  }
}

/** What `attempt` gives, or else undefined, with its ambiguities added to the list. */
export function unlessAmbiguous<T>(ambiguities: Ambiguity[], attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof AmbiguityError)) throw error;
    ambiguities.push(...error.ambiguities);
    return undefined;
  }
}
