import type { LoadedString } from "../../server/core/machines/drill/loaded-string";
import type { PlanOrder } from "../../server/core/machines/drill/plan";
import { startOfRod } from "../../server/core/machines/drill/rods";
import type { Drill } from "../../server/core/machines/drill/schema";
import { beamOf } from "../../server/core/physics/drill/beam";
import { at } from "../../server/core/physics/sequence";
import { toRpm, type Metres, type Newtons } from "../../server/core/physics/si";
import type { Noise } from "../noise";
import type { Stage } from "../script";
import { running, type DrillControls } from "./controls";
import { scaledFeed, type Leg } from "./driller";
import { holeDiameterOf } from "./motion";
import type { Pace } from "./pace";

type Stages = Stage<DrillControls>[];

/** How far the bit is lifted while the string stands, and how far it is worked up the hole to clean that. */
const LIFT: Record<"standing" | "reaming", Metres> = { standing: 0.3, reaming: 2 };
/** Of the top speed. */
const SLOW = { threading: 0.15, pullingOut: 0.35 };
/** The hand and the ground drift to something new about this often, in seconds. */
const DRIFT_SECONDS = 20;
/** The most that the ground speeds or slows the bit. */
const GROUND = 0.1;

/** The steps in making a hole, as the stages of a script. Each begins and ends with the string at rest. */
export class HoleWork {
  private readonly topRpm: number;

  constructor(
    private readonly drill: Drill,
    private readonly pace: Pace,
    private readonly noise: Noise,
  ) {
    this.topRpm = toRpm(drill.maxSpeed);
  }

  /** Spins up, sets the bit down, drills the legs of a rod, reams, and stops. */
  drillRod(string: LoadedString, legs: Leg[], order: PlanOrder): Stages {
    const { pace } = this;
    const [first, last] = [at(legs, 0), at(legs, legs.length - 1)];
    const { pulsation, hammerRate } = running(string, first);
    const hanging = this.hangingFeed(string.rods);
    const top = startOfRod(this.drill.string, string.rods);
    return [
      { seconds: 1, feed: hanging },
      { seconds: pace.speedChange, rpm: first.rpm },
      { seconds: 3, depth: top },
      { seconds: 0, onBottom: 1, pulsation, hammerRate },
      { seconds: pace.setDown, feed: first.load },
      ...legs.flatMap((leg, index) => this.drillLeg(string, legs[index - 1] ?? { ...leg, toDepth: top }, leg, order)),
      { seconds: 1, feed: hanging },
      { seconds: 0, onBottom: 0, hammerRate: 0 },
      { seconds: pace.ream / 2, depth: Math.max(top, last.toDepth - LIFT.reaming) },
      { seconds: pace.ream / 2, depth: Math.max(top, last.toDepth - LIFT.standing) },
      ...this.stop(),
    ];
  }

  /** Leaves the string with this many rods, one more or one fewer than it had. */
  changeRod(rods: number): Stages {
    const seconds = this.pace.rodChange / 3;
    return [
      { seconds },
      { seconds: 1, rpm: SLOW.threading * this.topRpm },
      { seconds: seconds / 3 },
      { seconds: 1, rpm: 0 },
      { seconds: 0, rods },
      { seconds: (5 * seconds) / 3 },
    ];
  }

  /** From a depth to the collar, taking off each rod as it comes up. */
  pullOut(rods: number, depth: Metres): Stages {
    const top = startOfRod(this.drill.string, rods);
    const raising = [
      { seconds: 2, rpm: SLOW.pullingOut * this.topRpm, feed: this.hangingFeed(rods) },
      { seconds: Math.max(0, depth - top) / this.pace.travel, depth: top },
      ...this.stop(),
    ];
    return top > 0 ? [...raising, ...this.changeRod(rods - 1), ...this.pullOut(rods - 1, top)] : raising;
  }

  private drillLeg(string: LoadedString, before: Leg, { toDepth, rpm, load }: Leg, order: PlanOrder): Stages {
    const { pace, noise } = this;
    const { weight } = string.conditions.string;
    const effort = (rpm / order.speed) * ((load + weight) / (order.feed + weight) || 1);
    const rate = pace.drilling(holeDiameterOf(this.drill)) * Math.min(1.1, Math.sqrt(effort));
    const length = toDepth - before.toDepth;
    const steps = Math.max(1, Math.round(length / rate / DRIFT_SECONDS));
    const drifting = Array.from({ length: steps }, (_, step) => ({
      seconds: length / steps / (rate * (1 + GROUND * noise())),
      depth: before.toDepth + (length * (step + 1)) / steps,
      rpm: rpm * (1 + pace.wander.rpm * noise()),
      feed: scaledFeed(string, load, 1 + pace.wander.force * noise()),
    }));
    const changing = Math.max(
      (pace.speedChange * Math.abs(rpm - before.rpm)) / this.topRpm,
      load === before.load ? 0 : pace.setDown,
    );
    return [{ seconds: changing, rpm, feed: load }, ...drifting];
  }

  /** The clamps take the weight once the string stands. */
  private stop(): Stages {
    return [
      { seconds: 2, rpm: 0 },
      { seconds: 1, feed: 0 },
    ];
  }

  private hangingFeed(rods: number): Newtons {
    return -beamOf(this.drill.string, rods).deadLoad;
  }
}
