import { at } from "../physics/sequence";
import { SECOND, type Micros } from "../../lib/time";

/** A fast sender's values are kept no closer than this. */
const SPACING: Micros = SECOND / 5;

interface Point {
  time: Micros;
  sent: number;
  value: number;
}

/** Tells a signal that is on its way somewhere from one that holds, or has taken a single step. */
export class Ramp {
  way: "up" | "down" | undefined;
  /** Oldest first. */
  private readonly points: Point[] = [];

  /** It has to change by `leastRate` of itself a second, in each of the last two spans. */
  constructor(
    private readonly span: Micros,
    private readonly leastRate: number,
  ) {}

  add(time: Micros, sent: number): void {
    const { points, span } = this;
    if (time - (points.at(-1)?.time ?? -Infinity) < SPACING) return;
    // A mean over half a span keeps a fast sender's noise from turning the way round.
    const now = { time, sent, value: sent };
    const oldest = this.lastBy(time - span / 2 + SPACING / 2) + 1;
    points.push(now);
    for (let index = oldest; index < points.length - 1; index++) now.value += at(points, index).sent;
    now.value /= points.length - oldest;

    // With a little to spare, for a sender whose interval is one span and whose clock jitters.
    const middle = this.lastBy(time - 0.9 * span);
    const first = middle < 0 ? -1 : this.lastBy(at(points, middle).time - 0.9 * span);
    if (first < 0) return;
    const earlier = rateBetween(at(points, first), at(points, middle));
    const later = rateBetween(at(points, middle), now);
    const least = this.leastRate * Math.abs(now.value);
    this.way = Math.min(earlier, later) > least ? "up" : Math.max(earlier, later) < -least ? "down" : undefined;
    for (let dropped = 0; dropped < first; dropped++) points.shift();
  }

  /** The index of the newest point that is no later than this, or −1. */
  private lastBy(time: Micros): number {
    let index = this.points.length - 1;
    while (index >= 0 && at(this.points, index).time > time) index--;
    return index;
  }
}

const rateBetween = (from: Point, to: Point): number => ((to.value - from.value) * SECOND) / (to.time - from.time);
