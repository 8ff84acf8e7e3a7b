import { at, sum } from "../physics/sequence";
import { SECOND, type Micros } from "../time";

/** A fast sender's values are kept no closer than this. */
const SPACING: Micros = SECOND / 5;

/** Tells a signal that is on its way somewhere from one that holds, or has taken a single step. */
export class Ramp {
  way: "up" | "down" | undefined;
  /** Oldest first. */
  private readonly points: { time: Micros; sent: number; value: number }[] = [];

  /** It has to change by `leastRate` of itself a second, in each of the last two spans. */
  constructor(
    private readonly span: Micros,
    private readonly leastRate: number,
  ) {}

  add(time: Micros, sent: number): void {
    const { points, span } = this;
    if (time - (points.at(-1)?.time ?? -Infinity) < SPACING) return;
    // A mean over half a span keeps a fast sender's noise from turning the way round.
    const recent = [
      sent,
      ...points.filter((point) => point.time > time - span / 2 + SPACING / 2).map((point) => point.sent),
    ];
    const now = { time, sent, value: sum(recent) / recent.length };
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
    const least = this.leastRate * Math.abs(now.value);
    this.way = Math.min(earlier, later) > least ? "up" : Math.max(earlier, later) < -least ? "down" : undefined;
    points.splice(0, first);
  }
}
