import { driftOf, FEWEST_TREND_POINTS, type Point } from "../physics/trend";
import { SECOND, type Micros } from "../../lib/time";

/** Follows a signal in means of a second each, to tell whether it is going somewhere. */
export class Drift {
  private readonly points: Point[] = [];
  private second = { start: -Infinity, times: 0, values: 0, count: 0 };

  /** It looks back over `span` seconds, or further for a slow sender. */
  constructor(private readonly span: number) {}

  add(micros: Micros, value: number): void {
    const time = micros / SECOND;
    if (time - this.second.start >= 1) this.closeSecond(time);
    this.second.times += time - this.second.start;
    this.second.values += value;
    this.second.count += 1;
  }

  /** In each second. Zero unless the trend is real. */
  get rate(): number {
    return driftOf(this.points);
  }

  private closeSecond(time: number): void {
    const { points } = this;
    const { start, times, values, count } = this.second;
    if (count > 0) points.push({ time: start + times / count, value: values / count });
    // What came before a long gap says nothing of where the signal is going now.
    if (time - start > this.span) points.length = 0;
    while (points.length > FEWEST_TREND_POINTS && time - (points[0]?.time ?? time) > this.span) points.shift();
    this.second = { start: time, times: 0, values: 0, count: 0 };
  }
}
