import { sum } from "../../physics/sequence";
import { SECOND, type Micros } from "../../../lib/time";

/** A string at rest or barely turning still follows its feed within this time. */
const LONGEST_TURN: Micros = 3 * SECOND;

/** The mean of a signal over the last turn of the string, which cancels whatever the bit adds each turn. */
export class TurnAverage {
  private readonly times: Micros[] = [];
  private readonly values: number[] = [];
  private oldest = 0;
  private total = 0;

  add(time: Micros, value: number, rpm: number): void {
    const { times, values } = this;
    times.push(time);
    values.push(value);
    this.total += value;
    const start = time - Math.max(1, Math.min(LONGEST_TURN, (60 * SECOND) / Math.abs(rpm)));
    while ((times[this.oldest] ?? Infinity) <= start) this.total -= values[this.oldest++] ?? 0;
    // Summing afresh now and then keeps rounding from a wild value out of later means.
    if (this.oldest * 2 >= times.length) {
      times.splice(0, this.oldest);
      values.splice(0, this.oldest);
      this.oldest = 0;
      this.total = sum(values);
    }
  }

  get mean(): number | undefined {
    return this.values.length === 0 ? undefined : this.total / (this.values.length - this.oldest);
  }
}
