import type { LoadedString } from "../../server/core/machines/drill/loaded-string";
import { planHole, rodsInPlan, type HolePlan, type PlanOrder } from "../../server/core/machines/drill/plan";
import { endOfRod, startOfRod } from "../../server/core/machines/drill/rods";
import type { Setting } from "../../server/core/machines/stability";
import { toRpm, type Metres, type Newtons } from "../../server/core/physics/si";
import { isCalm, MARGIN, speedsNear } from "./settings";
import type { Strings } from "./strings";

/** A setting that is held down to a depth. */
export interface Leg extends Setting {
  toDepth: Metres;
}

/** How one rod of a hole is drilled, top to bottom. Undefined for a rod that the driller will not go on with. */
export type Driller = (order: PlanOrder, rods: number) => Promise<Leg[] | undefined>;

/** The broken ground at the top is drilled gently: this deep, with these shares of the speed and the force on the bit. */
const COLLARING = { depth: 1.5, rpm: 0.55, force: 0.3 };
/** Shares of the force on the bit, tried in turn where the plan has no way through a rod. */
const EASINGS = [1, 0.85, 0.7, 0.55, 0.4, 0.25, 0.1];

/** The feed that leaves the bit with this share of its force. */
export function scaledFeed({ conditions }: LoadedString, feed: Newtons, share: number): Newtons {
  const { weight } = conditions.string;
  return share * (feed + weight) - weight;
}

/** Holds one speed and one feed from the collar to the bottom, whatever the monitor says. */
export function heedlessDriller(strings: Strings): Driller {
  return async (order, rods) => {
    const string = await strings.on(rods);
    const toDepth = Math.min(order.holeDepth, endOfRod(strings.drill.string, rods));
    return collared([{ toDepth, rpm: order.speed, load: order.feed }], string, COLLARING.rpm * order.speed);
  };
}

/** Takes each speed from the hole plan, which is made for no more rods than are in `range`. */
export function planningDriller(strings: Strings, range: { first: number; last: number }): Driller {
  const { drill } = strings;
  const plans = new Map<string, HolePlan>();

  async function planOn(order: PlanOrder, counts: number[]): Promise<HolePlan> {
    const key = JSON.stringify([order.feed, order.speed, counts]);
    const planned = await Promise.all(counts.map(async (rods) => (await strings.on(rods)).conditions.string));
    const plan = plans.get(key) ?? planHole(drill, order, planned);
    plans.set(key, plan);
    return plan;
  }

  return async (order, rods) => {
    const string = await strings.on(rods);
    const ahead = rodsInPlan(drill, { ...order, rods }).filter((each) => each >= range.first && each <= range.last);
    for (const share of EASINGS) {
      const feed = scaledFeed(string, order.feed, share);
      const legs = legsOf(await planOn({ ...order, feed }, share === 1 ? ahead : [rods]), string);
      if (!legs) continue;
      if (startOfRod(drill.string, rods) > 0) return legs;
      const ends = [await strings.on(rods, 0), await strings.on(rods, COLLARING.depth)];
      const load = scaledFeed(string, feed, COLLARING.force);
      const rpm = speedsNear(string, (COLLARING.rpm * order.speed) / toRpm(drill.maxSpeed)).find((each) =>
        ends.every((end) => isCalm(end, { rpm: each, load })),
      );
      return rpm === undefined ? legs : collared(legs, string, rpm);
    }
    return undefined;
  };
}

/** The plan's stretches on one rod. Undefined if one has no speed, or the feed itself is near trouble. */
function legsOf({ order, stretches, along: strings }: HolePlan, string: LoadedString): Leg[] | undefined {
  const along = [...strings()].filter(({ rods }) => rods === string.rods);
  const depths = along.map(({ conditions }) => conditions.depth);
  const [from, to] = [Math.min(...depths), Math.max(...depths)];
  const load = order.feed;
  if (along.some((each) => each.loadHazardsAt({ rpm: order.speed, load }, MARGIN).length > 0)) return undefined;
  const legs = stretches
    .filter(({ fromDepth, toDepth }) => toDepth > from && fromDepth < to)
    .map(({ toDepth, rpm }) => (rpm === null ? undefined : { toDepth: Math.min(toDepth, to), rpm, load }));
  return legs.every((leg) => leg !== undefined) ? legs : undefined;
}

/** With the top of a new hole drilled at `rpm`, under a light feed. */
function collared(legs: Leg[], string: LoadedString, rpm: number): Leg[] {
  const deeper = legs.filter(({ toDepth }) => toDepth > COLLARING.depth);
  const [next] = deeper;
  if (!next || startOfRod(string.drill.string, string.rods) > 0) return legs;
  return [{ toDepth: COLLARING.depth, rpm, load: scaledFeed(string, next.load, COLLARING.force) }, ...deeper];
}
