import { SECOND, type Micros } from "../../../lib/time";
import type { Newtons } from "../../physics/si";
import type { Setting } from "../stability";

/** The feed follows the rock. The speed is the driller's habit, which a plan that it steers must not chase. */
const MEMORY_SECONDS = { load: 120, rpm: 1800 };
/** The means are given in steps of this share, so that a plan does not change with each sample. */
const STEP = { load: 0.05, rpm: 0.1 };
/** Setting the bit down takes about this long, and is not counted. */
const SETTLING: Micros = 5 * SECOND;

/** The speed and the feed that a rig has been drilling with. */
export class WorkingSetting {
  /** Undefined until it has drilled. */
  setting: Setting | undefined;
  private readonly mean: Setting = { rpm: 0, load: 0 };
  private seconds = 0;
  private run: { start: Micros; last: Micros } | undefined;
  private isOfCollaring = true;

  /** `weight` is what the string adds to the feed. Collaring is done gently, and serves only until there is better. */
  add(time: Micros, now: Readonly<Setting>, weight: Newtons, isCollaring: boolean): void {
    const run = (this.run ??= { start: time, last: time });
    const seconds = (time - run.last) / SECOND;
    run.last = time;
    if (seconds <= 0 || time - run.start < SETTLING || (isCollaring && !this.isOfCollaring)) return;
    if (this.isOfCollaring && !isCollaring) this.seconds = 0;
    this.isOfCollaring = isCollaring;
    this.seconds += seconds;

    const { mean, setting } = this;
    mean.rpm += (now.rpm - mean.rpm) * Math.min(1, seconds / Math.min(this.seconds, MEMORY_SECONDS.rpm));
    mean.load += (now.load - mean.load) * Math.min(1, seconds / Math.min(this.seconds, MEMORY_SECONDS.load));
    const holdsRpm = setting && Math.abs(mean.rpm - setting.rpm) <= STEP.rpm * mean.rpm;
    const holdsLoad = setting && Math.abs(mean.load - setting.load) <= STEP.load * Math.abs(mean.load + weight);
    if (holdsRpm && holdsLoad) return;
    this.setting = {
      rpm: holdsRpm ? setting.rpm : Math.round(mean.rpm),
      load: holdsLoad ? setting.load : Number(mean.load.toPrecision(3)),
    };
  }

  /** It is not drilling. */
  pause(): void {
    this.run = undefined;
  }
}
