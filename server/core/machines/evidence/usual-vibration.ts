import { z } from "zod";
import { sum } from "../../physics/sequence";

/** The time spent at each level, in steps of a few percent: a median over days in a few hundred bytes. */
export const levelsSchema = z.array(z.tuple([z.number().describe("mm/s"), z.number().describe("Seconds")]));
type Levels = z.output<typeof levelsSchema>;

const STEP = Math.log(1.05);
/** Past this, all that was seen counts half, so that the usual follows a machine as it ages. */
const MOST_SECONDS = 48 * 3600;
/** A median moves slowly, and is worked out again after this many seconds more. */
const FRESH_SECONDS = 5;

/** The median of a machine's vibration over time. */
export class UsualVibration {
  private readonly steps = new Map<number, { level: number; seconds: number }>();
  private seconds = 0;
  private median = NaN;
  /** The seconds that the median rests on. */
  private medianAfter = NaN;

  constructor(levels: Levels = []) {
    for (const [level, seconds] of levels) this.add(level, seconds);
  }

  add(level: number, seconds: number): void {
    if (!(level > 0 && seconds > 0)) return;
    const number = Math.round(Math.log(level) / STEP) | 0;
    let step = this.steps.get(number);
    if (!step) this.steps.set(number, (step = { level, seconds: 0 }));
    step.seconds += seconds;
    step.level += ((level - step.level) * seconds) / step.seconds;
    this.seconds += seconds;
    if (this.seconds > MOST_SECONDS) this.halve();
  }

  /** In mm/s. NaN until it rests on this many seconds. */
  after(leastSeconds: number): number {
    if (this.seconds < Math.min(leastSeconds, MOST_SECONDS / 4)) return NaN;
    if (Number.isNaN(this.median) || Math.abs(this.seconds - this.medianAfter) >= FRESH_SECONDS) this.findMedian();
    return this.median;
  }

  get levels(): Levels {
    return [...this.steps.values()].map(({ level, seconds }) => [
      Number(level.toPrecision(5)),
      Number(seconds.toFixed(1)),
    ]);
  }

  private findMedian(): void {
    let toGo = this.seconds / 2;
    const ascending = [...this.steps.values()].sort((a, b) => (a.level < b.level ? -1 : 1));
    this.median = NaN;
    this.medianAfter = this.seconds;
    for (const { level, seconds } of ascending) {
      if (toGo > 0) this.median = level;
      toGo -= seconds;
    }
  }

  private halve(): void {
    for (const [number, step] of this.steps) if ((step.seconds /= 2) < 1) this.steps.delete(number);
    this.seconds = sum([...this.steps.values()].map(({ seconds }) => seconds));
  }
}
