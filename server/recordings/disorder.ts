import { InputError } from "../errors";
import { showDuration } from "../machines/display";
import { SECOND, type Micros } from "../time";
import type { RecordingClock } from "./clock";
import type { Row } from "./table";

/** Less is the jitter of a logger. */
const NOTABLE_STEP: Micros = 10 * SECOND;
/** Steps back in more of the rows than this are a shuffle, which sorting undoes. */
const SHUFFLED_SHARE = 0.1;

/** Warns of a clock that goes back. Throws for a stopwatch that starts again: sorting would mix its runs row by row. */
export function disorderOf({ times, isElapsed }: RecordingClock, data: Row[]): string[] {
  const timed = data.flatMap(({ line }, index) => (times[index] === undefined ? [] : [{ line, time: times[index] }]));
  const steps = timed.slice(1).map(({ line, time }, index) => ({ line, step: time - (timed[index]?.time ?? time) }));
  const direction = steps.filter(({ step }) => step < 0).length * 2 > steps.length ? -1 : 1;
  const backward = steps.filter(({ step }) => direction * step < -NOTABLE_STEP);
  const [first] = backward;
  if (!first) return [];

  const what = `line ${first.line}: the time goes back by ${showDuration(Math.abs(first.step) / SECOND)}`;
  if (isElapsed && backward.length <= SHUFFLED_SHARE * steps.length) {
    throw new InputError(`${what}, as if a new run began. Split the file there, or give --rate.`);
  }
  return [`${what}. The rows are taken in the order of their times.`];
}
