import { SECOND, type Micros } from "../../lib/time";
import { SlidingWindow } from "../physics/sliding-window";
import type { Point } from "./readings";

/** A fast sender's values are kept no closer than this. */
const SPACING: Micros = SECOND / 5;

/** Tells a signal that is on its way somewhere from one that holds, or has taken a single step. */
export class Ramp {
  way: "up" | "down" | undefined;
  /** What was sent. Its companion is a mean over half a span, lest a fast sender's noise turn the way round. */
  private readonly points = new SlidingWindow();
  private lastTime: Micros = -Infinity;

  /** It has to change by `leastRate` of itself a second, in each of the last two spans. */
  constructor(
    private readonly span: Micros,
    private readonly leastRate: number,
  ) {}

  add({ time, value: sent }: Point): void {
    if (time - this.lastTime < SPACING) return;
    const { points, span } = this;
    this.lastTime = time;
    const oldest = this.lastBy(time - span / 2 + SPACING / 2) + 1;
    const now = points.length;
    points.push(time, sent, (sent + points.sumOfValues(oldest, now)) / (now + 1 - oldest));

    // With a little to spare, for a sender whose interval is one span and whose clock jitters.
    const middle = this.lastBy(time - 0.9 * span);
    const first = middle < 0 ? -1 : this.lastBy(points.time(middle) - 0.9 * span);
    if (first < 0) return;
    const earlier = this.rateBetween(first, middle);
    const later = this.rateBetween(middle, now);
    const least = this.leastRate * Math.abs(points.companion(now));
    this.way = Math.min(earlier, later) > least ? "up" : Math.max(earlier, later) < -least ? "down" : undefined;
    points.dropOldest(first);
  }

  /** The index of the newest point that is no later than this, or −1. */
  private lastBy(time: Micros): number {
    let index = this.points.length - 1;
    while (index >= 0 && this.points.time(index) > time) index--;
    return index;
  }

  private rateBetween(from: number, to: number): number {
    const { points } = this;
    return ((points.companion(to) - points.companion(from)) * SECOND) / (points.time(to) - points.time(from));
  }
}
