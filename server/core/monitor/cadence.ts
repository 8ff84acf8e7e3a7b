import type { Micros } from "../../lib/time";

const REMEMBERED_INTERVALS = 7;
const MISSED_INTERVALS = 3;

/** How often something usually happens, and so when it is overdue. */
export class Cadence {
  last: Micros = NaN;
  private readonly intervals: Micros[] = Array.from({ length: REMEMBERED_INTERVALS }, () => NaN);
  private count = 0;

  start(time: Micros): void {
    this.last = time;
    this.count = 0;
  }

  mark(time: Micros): void {
    if (time <= this.last) return;
    this.intervals[this.count++ % REMEMBERED_INTERVALS] = time - this.last;
    this.last = time;
  }

  /** `patience` after the last mark, or three usual intervals if that is longer. The median ignores one long gap. */
  dueBy(patience: Micros): Micros {
    const intervals = this.intervals.slice(0, this.count).sort(ascending);
    return this.last + Math.max(patience, MISSED_INTERVALS * (intervals[(intervals.length - 1) >> 1] ?? 0));
  }

  isOverdue(time: Micros, patience: Micros): boolean {
    // The first test spares nearly every sample the median.
    return time - this.last > patience && time > this.dueBy(patience);
  }
}

const ascending = (a: number, b: number): number => a - b;
