import { MINUTE, SECOND, type Micros } from "../../lib/time";
import { showDuration } from "../../shared/display";
import { ambiguity, AmbiguityError } from "./ambiguity";
import type { RecordingClock } from "./clock";
import { DAY } from "./dates";

/** Less is the jitter of a logger. */
const NOTABLE_STEP: Micros = 10 * SECOND;
/** Steps back in more of the rows than this are a shuffle, which sorting undoes. */
const SHUFFLED_SHARE = 0.1;
const HOUR: Micros = 60 * MINUTE;

interface Step {
  line: number;
  size: Micros;
  /** The earlier of its two times. */
  from: Micros;
}

/** The steps that a clock takes one way. */
interface Steps {
  count: number;
  notable: number;
  longest: Micros;
  first?: Step;
  /** The one that reaches furthest back. */
  deepest?: Step;
  /** One that looks like the end of summer time. */
  clockChange?: Step;
}

/** Follows the times in the order of the file, to tell rows that are out of order from a clock that went back. */
export class Disorder {
  private readonly forward: Steps = { count: 0, notable: 0, longest: 0 };
  private readonly backward: Steps = { count: 0, notable: 0, longest: 0 };
  private first: Micros | undefined;
  private previous: Micros | undefined;

  see(time: Micros, line: number): void {
    const { previous = time } = this;
    this.first ??= time;
    this.previous = time;
    if (time === previous) return;
    const steps = time > previous ? this.forward : this.backward;
    const size = Math.abs(time - previous);
    steps.count += 1;
    if (size <= NOTABLE_STEP) return;
    const step = { line, size, from: Math.min(time, previous) };
    steps.notable += 1;
    steps.longest = Math.max(steps.longest, size);
    steps.first ??= step;
    if (step.from < (steps.deepest?.from ?? Infinity)) steps.deepest = step;
    if (isClockChange(step)) steps.clockChange ??= step;
  }

  get isNewestFirst(): boolean {
    return this.backward.count > this.forward.count;
  }

  /** Throws where sorting would mix two runs row by row: a stopwatch that starts again, or an hour that repeats. */
  warnings({ kind, columns }: RecordingClock): string[] {
    const { first, notable, clockChange } = this.isNewestFirst ? this.forward : this.backward;
    if (!first) return [];
    const isShuffled = notable > Math.max(1, SHUFFLED_SHARE * (this.forward.count + this.backward.count));
    const goesBack = ({ line, size }: Step): string =>
      `line ${line}: the time goes back by ${showDuration(size / SECOND)}`;
    const about = { subject: "time", column: columns.at(-1)?.name };

    const { restart } = this;
    if (kind === "elapsed" && !isShuffled && restart) {
      const question = `${goesBack(restart)}, as if a new run began`;
      const answers = [{ label: "Give the rows in a second", option: "rate" } as const];
      throw new AmbiguityError([
        ambiguity({ ...about, question, remedy: "Split the file there, or give --rate.", answers }),
      ]);
    }
    if (kind === "local" && !isShuffled && clockChange) {
      const question = `${goesBack(clockChange)}, as it does when summer time ends`;
      const remedy = "Give the zone of the logger's clock, as in --time-zone Europe/Oslo, or else --time-zone UTC.";
      const answers = [{ label: "Give the time zone", option: "timeZone" } as const];
      throw new AmbiguityError([ambiguity({ ...about, question, remedy, answers })]);
    }
    return [`${goesBack(first)}. The rows are taken in the order of their times.`];
  }

  /** A step back to where the clock began, with no jump after it that makes up for it. */
  private get restart(): Step | undefined {
    const [along, { deepest }] = this.isNewestFirst ? [this.backward, this.forward] : [this.forward, this.backward];
    const start = (this.isNewestFirst ? this.previous : this.first) ?? 0;
    const isRestart =
      deepest && Math.abs(deepest.from - start) < deepest.size / 4 && along.longest < 0.9 * deepest.size;
    return isRestart ? deepest : undefined;
  }
}

/** Clocks go back by an hour, to a full hour of the night. */
function isClockChange({ size, from }: Step): boolean {
  const sinceEleven = (from + HOUR) % DAY;
  return size <= HOUR && size >= HOUR / 2 && sinceEleven < 5 * HOUR && (from % HOUR) + size <= HOUR + NOTABLE_STEP;
}
