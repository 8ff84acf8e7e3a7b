import type { Metres } from "../../physics/si";
import type { Bit } from "./bit";
import { planHole, planOrderOf, rodsInPlan, usualHoleDepth, type HolePlan, type PlanOrder } from "./plan";
import type { RodString } from "./rod-string";
import { endOfRod, startOfRod } from "./rods";
import type { Drill } from "./schema";

/** The hole plan for a rig as it is being run. It is worked out only when it is asked for, and has changed. */
export class LivePlan {
  private last: { key: string; plan: HolePlan } | undefined;

  constructor(
    private readonly drill: Drill,
    private readonly bit: Bit,
  ) {}

  /** The file's, or else that of the last hole. One that this hole has passed gives way to the end of the next rod. */
  holeDepthOn(rods: number): Metres {
    const { drill, bit } = this;
    const { lastDepth, bottom, isLeft } = bit.hole;
    const expected =
      drill.plan.depth ?? (lastDepth === undefined ? usualHoleDepth(drill, rods, bit.stickUp) : Math.ceil(lastDepth));
    const isPassed = (!isLeft && bottom > expected) || startOfRod(drill.string, rods, bit.stickUp) >= expected;
    return isPassed ? endOfRod(drill.string, drill.string.singlePass ? rods : rods + 1, bit.stickUp) : expected;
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
}
