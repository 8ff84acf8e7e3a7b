import type { Micros } from "../../lib/time";

const REMEMBERED_INTERVALS = 7;
const MISSED_INTERVALS = 3;

/** How often something usually happens, and so when it is overdue. */
export class Cadence {
  private readonly intervals: Micros[] = [];
  private count = 0;

  constructor(public last: Micros) {}

  mark(time: Micros): void {
    if (time <= this.last) return;
    this.intervals[this.count++ % REMEMBERED_INTERVALS] = time - this.last;
    this.last = time;
  }

  /** `patience` after the last mark, or three usual intervals if that is longer. The median ignores one long gap. */
  dueBy(patience: Micros): Micros {
    const usual = this.intervals.toSorted((a, b) => a - b)[(this.intervals.length - 1) >> 1] ?? 0;
    return this.last + Math.max(patience, MISSED_INTERVALS * usual);
  }

  isOverdue(time: Micros, patience: Micros): boolean {
    // The first test spares nearly every sample the median.
    return time - this.last > patience && time > this.dueBy(patience);
  }
}
