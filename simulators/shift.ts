import { hold, secondsOf, type Script, type Stage } from "./script";

const SHIFT_SECONDS = 8 * 3600;
/** As a machine's own logger keeps them. */
const RATE = 1;

/** As many pieces of work as fit into a shift, after which the machine stands. Each piece must end at rest. */
export async function shiftOf<Controls>(
  start: Controls,
  pieces: Iterable<Stage<Controls>[]> | AsyncIterable<Stage<Controls>[]>,
): Promise<Script<Controls> | undefined> {
  const done: Stage<Controls>[][] = [];
  let left = SHIFT_SECONDS;
  for await (const stages of pieces) {
    const seconds = secondsOf({ stages });
    if (seconds > left) break;
    done.push(stages);
    left -= seconds;
  }
  return done.length > 0 ? { start, stages: [...done.flat(), hold(left)], rate: RATE } : undefined;
}
