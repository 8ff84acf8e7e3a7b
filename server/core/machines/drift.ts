import { SECOND } from "../../lib/time";
import { SlidingWindow } from "../physics/sliding-window";
import { driftOf, FEWEST_TREND_POINTS } from "../physics/trend";
import type { Point } from "./readings";

/** Follows a signal in means of a second each, to tell whether it is going somewhere. */
export class Drift {
  private readonly points = new SlidingWindow();
  private readonly second = { start: -Infinity, times: 0, values: 0, count: 0 };

  /** It looks back over `span` seconds, or further for a slow sender. */
  constructor(private readonly span: number) {}

  add({ time: micros, value }: Point): void {
    const time = micros / SECOND;
    if (time - this.second.start >= 1) this.closeSecond(time);
    this.second.times += time - this.second.start;
    this.second.values += value;
    this.second.count += 1;
  }

  /** In each second. Zero unless the trend is real. */
  get rate(): number {
    const { points } = this;
    return driftOf(Array.from({ length: points.length }, (_, i) => ({ time: points.time(i), value: points.value(i) })));
  }

  private closeSecond(time: number): void {
    const { points, second } = this;
    const { start, times, values, count } = second;
    if (count > 0) points.push(start + times / count, values / count, 0);
    // What came before a long gap says nothing of where the signal is going now.
    if (time - start > this.span) points.keepLast(0);
    while (points.length > FEWEST_TREND_POINTS && time - points.time(0) > this.span) points.dropOldest(1);
    second.start = time;
    second.times = second.values = second.count = 0;
  }
}
