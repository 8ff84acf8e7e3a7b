import { SECOND, type Micros } from "../../time";

/** A string at rest or barely turning still follows its feed within this time. */
const LONGEST_TURN: Micros = 3 * SECOND;

/** The mean of a signal over the last turn of the string, which cancels whatever the bit adds each turn. */
export class TurnAverage {
  private points: { time: Micros; value: number }[] = [];
  private oldest = 0;
  private total = 0;

  add(time: Micros, value: number, rpm: number): void {
    this.points.push({ time, value });
    this.total += value;
    const start = time - Math.max(1, Math.min(LONGEST_TURN, (60 * SECOND) / Math.abs(rpm)));
    for (let point = this.points[this.oldest]; point && point.time <= start; point = this.points[++this.oldest]) {
      this.total -= point.value;
    }
    // Summing afresh now and then keeps rounding from a wild value out of later means.
    if (this.oldest * 2 >= this.points.length) {
      this.points = this.points.slice(this.oldest);
      this.oldest = 0;
      this.total = this.points.reduce((total, point) => total + point.value, 0);
    }
  }

  get mean(): number | undefined {
    return this.points.length === 0 ? undefined : this.total / (this.points.length - this.oldest);
  }
}
