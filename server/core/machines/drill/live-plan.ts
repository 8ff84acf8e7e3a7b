import type { Metres } from "../../physics/si";
import type { Bit } from "./bit";
import { planHole, planOrderOf, rodsInPlan, usualHoleDepth, type HolePlan, type PlanOrder } from "./plan";
import type { RodString } from "./rod-string";
import { endOfRod, startOfRod } from "./rods";
import type { Drill } from "./schema";

/** What the hole's depth is chosen from, on these rods and after a hole of that depth. */
interface HoleDepths {
  rods: number;
  stickUp: Metres;
  lastDepth: Metres | undefined;
  expected: Metres;
  beginsPast: boolean;
  onceItIsPassed: Metres;
}

/** The hole plan for a rig as it is being run. It is worked out only when it is asked for, and has changed. */
export class LivePlan {
  private depths: HoleDepths | undefined;
  private last: { key: string; plan: HolePlan } | undefined;

  constructor(
    private readonly drill: Drill,
    private readonly bit: Bit,
  ) {}

  /** The file's, or else that of the last hole. One that this hole has passed gives way to the end of the next rod. */
  holeDepthOn(rods: number): Metres {
    const { lastDepth, bottom, isLeft } = this.bit.hole;
    let { depths } = this;
    if (depths?.rods !== rods || depths.lastDepth !== lastDepth || depths.stickUp !== this.bit.stickUp)
      this.depths = depths = this.depthsOn(rods);
    return depths.beginsPast || (!isLeft && bottom > depths.expected) ? depths.onceItIsPassed : depths.expected;
  }

  orderOn(rods: number): PlanOrder {
    const { drill, bit } = this;
    const { setting } = bit.working;
    return planOrderOf(drill, {
      rods,
      feed: setting?.load,
      speed: drill.plan.speed === undefined ? setting?.rpm : undefined,
      holeDepth: this.holeDepthOn(rods),
      stickUp: bit.stickUp,
    });
  }

  /** Undefined while a string that it needs is not among these. */
  on(rods: number, strings: RodString[]): HolePlan | undefined {
    const order = this.orderOn(rods);
    const key = JSON.stringify(order);
    if (this.last?.key === key) return this.last.plan;
    const planned = rodsInPlan(this.drill, order).map((each) => strings.findLast((string) => string.rods === each));
    if (!planned.every((string) => string !== undefined)) return undefined;
    this.last = { key, plan: planHole(this.drill, order, planned) };
    return this.last.plan;
  }

  private depthsOn(rods: number): HoleDepths {
    const { drill } = this;
    const { stickUp, hole } = this.bit;
    const { lastDepth } = hole;
    const expected =
      drill.plan.depth ?? (lastDepth === undefined ? usualHoleDepth(drill, rods, stickUp) : Math.ceil(lastDepth));
    const onceItIsPassed = endOfRod(drill.string, drill.string.singlePass ? rods : rods + 1, stickUp);
    return {
      rods,
      stickUp,
      lastDepth,
      expected,
      beginsPast: startOfRod(drill.string, rods, stickUp) >= expected,
      onceItIsPassed,
    };
  }
}
