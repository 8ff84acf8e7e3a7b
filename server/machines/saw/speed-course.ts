import { at } from "../../physics/sequence";
import { SECOND, type Micros } from "../../time";

const HALF_SPAN: Micros = 2 * SECOND;
/** A fast sender's speeds are kept no closer than this. */
const SPACING: Micros = SECOND / 5;

/** Tells a saw that is running up or coasting down from one that holds a speed. */
export class SpeedCourse {
  /** Oldest first. */
  private readonly points: { time: Micros; rpm: number }[] = [];
  isPassing = false;

  /** `leastRate` is a share of the speed in each second. */
  constructor(private readonly leastRate: number) {}

  add(time: Micros, rpm: number): void {
    const { points } = this;
    if (time - (points.at(-1)?.time ?? -Infinity) < SPACING) return;
    const now = { time, rpm };
    const middle = points.findLast((point) => point.time <= time - HALF_SPAN);
    const first = middle ? points.findLastIndex((point) => point.time <= middle.time - HALF_SPAN) : -1;
    points.push(now);
    if (!middle || first < 0) return;
    const rate = (from: typeof now, to: typeof now): number => ((to.rpm - from.rpm) * SECOND) / (to.time - from.time);
    // A board pulls the speed down in one step, so the change has to show in both halves.
    const [earlier, later] = [rate(at(points, first), middle), rate(middle, now)];
    this.isPassing = earlier * later > 0 && Math.min(Math.abs(earlier), Math.abs(later)) > this.leastRate * rpm;
    points.splice(0, first);
  }
}
