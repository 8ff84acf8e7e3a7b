import { at } from "../physics/sequence";
import { SECOND, type Micros } from "../time";

/** A fast sender's values are kept no closer than this. */
const SPACING: Micros = SECOND / 5;

/** Tells a signal that is on its way somewhere from one that holds, or has taken a single step. */
export class Ramp {
  way: "up" | "down" | undefined;
  /** Oldest first. */
  private readonly points: { time: Micros; value: number }[] = [];

  /** It has to change by `leastRate` of itself a second, in each of the last two spans. */
  constructor(
    private readonly span: Micros,
    private readonly leastRate: number,
  ) {}

  add(time: Micros, value: number): void {
    const { points, span } = this;
    if (time - (points.at(-1)?.time ?? -Infinity) < SPACING) return;
    const now = { time, value };
    // With a little to spare, for a sender whose interval is one span and whose clock jitters.
    const before = (point: typeof now): number =>
      points.findLastIndex((other) => other.time <= point.time - 0.9 * span);
    const middle = points[before(now)];
    const first = middle ? before(middle) : -1;
    points.push(now);
    if (!middle || first < 0) return;
    const rate = (from: typeof now, to: typeof now): number =>
      ((to.value - from.value) * SECOND) / (to.time - from.time);
    const [earlier, later] = [rate(at(points, first), middle), rate(middle, now)];
    const least = this.leastRate * Math.abs(value);
    this.way = Math.min(earlier, later) > least ? "up" : Math.max(earlier, later) < -least ? "down" : undefined;
    points.splice(0, first);
  }
}
