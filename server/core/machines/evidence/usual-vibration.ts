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
  private median: { level: number; after: number } | undefined;

  constructor(levels: Levels = []) {
    for (const [level, seconds] of levels) this.add(level, seconds);
  }

  add(level: number, seconds: number): void {
    if (!(level > 0 && seconds > 0)) return;
    const number = Math.round(Math.log(level) / STEP);
    const step = this.steps.get(number) ?? { level, seconds: 0 };
    step.seconds += seconds;
    step.level += ((level - step.level) * seconds) / step.seconds;
    this.steps.set(number, step);
    this.seconds += seconds;
    if (this.seconds > MOST_SECONDS) this.halve();
  }

  /** In mm/s. Undefined until it rests on this many seconds. */
  after(leastSeconds: number): number | undefined {
    if (this.seconds < Math.min(leastSeconds, MOST_SECONDS / 4)) return undefined;
    if (!this.median || Math.abs(this.seconds - this.median.after) >= FRESH_SECONDS) {
      let toGo = this.seconds / 2;
      const middle = [...this.steps.values()]
        .sort((a, b) => a.level - b.level)
        .find((step) => (toGo -= step.seconds) <= 0);
      this.median = middle && { level: middle.level, after: this.seconds };
    }
    return this.median?.level;
  }

  get levels(): Levels {
    return [...this.steps.values()].map(({ level, seconds }) => [
      Number(level.toPrecision(5)),
      Number(seconds.toFixed(1)),
    ]);
  }

  private halve(): void {
    for (const [number, step] of this.steps) if ((step.seconds /= 2) < 1) this.steps.delete(number);
    this.seconds = sum([...this.steps.values()].map(({ seconds }) => seconds));
  }
}
