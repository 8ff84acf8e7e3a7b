import { SECOND, type Micros } from "../../../lib/time";
import { SlidingWindow } from "../../physics/sliding-window";
import type { Point } from "../readings";

/** A string at rest or barely turning still follows its feed within this time. */
const LONGEST_TURN: Micros = 3 * SECOND;

/** The mean of a signal over the last turn of the string, which cancels whatever the bit adds each turn. */
export class TurnAverage {
  /** NaN until it has a value. */
  mean = NaN;
  private readonly points = new SlidingWindow();
  private total = 0;
  private dropped = 0;

  add({ time, value, rpm }: Point): void {
    const { points } = this;
    points.push(time, value, 0);
    this.total += value;
    const start = time - Math.max(1, Math.min(LONGEST_TURN, (60 * SECOND) / Math.abs(rpm)));
    for (; points.time(0) <= start; this.dropped++) {
      this.total -= points.value(0);
      points.dropOldest(1);
    }
    // Summing afresh now and then keeps rounding from a wild value out of later means.
    if (this.dropped >= points.length) {
      this.dropped = 0;
      this.total = points.sumOfValues(0, points.length);
    }
    this.mean = this.total / points.length;
  }
}
