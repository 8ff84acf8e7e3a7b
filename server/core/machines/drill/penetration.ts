import { SECOND, type Micros } from "../../../lib/time";
import type { Metres } from "../../physics/si";

/** In m/s. A bit that goes down faster is being run in. */
const FASTEST_DRILLING = 0.08;
/** The least that shows a depth counter to be moving. */
const STEP: Metres = 0.02;
/** One slow step may only be the end of a pause. */
const FEWEST_STEPS = 2;
const LONGEST_STEP: Micros = 30 * SECOND;
/** The rate is a mean over about this many seconds. */
const RATE_SECONDS = 45;

/** Whether the bit is going down at the pace of drilling, and how fast. */
export class Penetration {
  /** In m/s, when it last made hole. */
  rate: number | undefined;
  private mark: { time: Micros; depth: Metres } | undefined;
  private steps = 0;
  private seconds = 0;

  isMakingHole(time: Micros): boolean {
    return this.steps >= FEWEST_STEPS && time - (this.mark?.time ?? -Infinity) <= LONGEST_STEP;
  }

  /** Gives the way that the bit has moved by a step, if it has. */
  observe(time: Micros, depth: Metres, scatter: Metres): "up" | "down" | undefined {
    const mark = (this.mark ??= { time, depth });
    const advance = depth - mark.depth;
    if (Math.abs(advance) < STEP + scatter || time <= mark.time) return undefined;
    const seconds = (time - mark.time) / SECOND;
    const rate = advance / seconds;
    this.steps = rate > 0 && rate < FASTEST_DRILLING ? this.steps + 1 : 0;
    this.mark = { time, depth };
    if (this.steps >= FEWEST_STEPS) {
      this.seconds = Math.max(seconds, Math.min(RATE_SECONDS, this.seconds + seconds));
      this.rate = (this.rate ?? 0) + ((rate - (this.rate ?? 0)) * seconds) / this.seconds;
    }
    return advance > 0 ? "down" : "up";
  }

  /** What went before says nothing of whether it makes hole now. */
  interrupt(): void {
    this.steps = 0;
    this.mark = undefined;
  }
}
