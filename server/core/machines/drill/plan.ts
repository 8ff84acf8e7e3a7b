import { word } from "../../../shared/messages/wording";
import { at, evenSteps, locate } from "../../physics/sequence";
import { toRpmAsWritten, type Metres, type Newtons } from "../../physics/si";
import { isAtRest } from "../zones";
import { cheapestCourse } from "./cheapest-course";
import type { LoadedString } from "./loaded-string";
import type { RodString } from "./rod-string";
import { endOfRod, rodsFor, startOfRod, stickUpOf } from "./rods";
import type { Drill } from "./schema";
import { loadedAt } from "./string-model";

/** What a hole is planned for. */
export interface PlanOrder {
  feed: Newtons;
  /** In rpm: what the driller would choose if there were no zones. */
  speed: number;
  holeDepth: Metres;
  stickUp: Metres;
  /** With it, a deep hole is planned only for the ten rods or so that these are among. */
  rods?: number;
}

export interface Stretch {
  fromDepth: Metres;
  toDepth: Metres;
  /** Null where no speed is clear. */
  rpm: number | null;
}

export interface HolePlan {
  order: PlanOrder;
  stretches: Stretch[];
  /** `rods` is the count from there on. */
  rodChanges: { depth: Metres; rods: number }[];
  /** Where the feed itself is in trouble, which no speed gets out of. */
  cautions: { fromDepth: Metres; toDepth: Metres; why: string }[];
  /**
   * The string at each depth that was looked at, in order. A rod's first depth is the last of the rod before.
   * They are made as they are asked for, since every rig of a fleet keeps a plan.
   */
  along: () => Generator<LoadedString>;
}

interface PlannedRod {
  string: RodString;
  depths: Metres[];
}

const RODS_AT_ONCE = 10;
const FEWEST_USUAL_RODS = 3;
const USUAL = { feed: 0.5, speed: 0.7 };
const DEPTH_STEPS: Metres[] = [0.1, 0.2, 0.5, 1, 2, 5, 10];
const [MOST_DEPTHS, MOST_SPEEDS] = [250, 300];
/** Less than the bit is lifted by, to add a rod. */
const SHORT_OF_ROD: Metres = 0.1;
/** A hand holds a speed to about this share, beyond the deadband. */
const SPEED_MARGIN = 0.02;
/** As shares of the chosen speed. Outside them a rig hardly drills, or wears out its bit. */
const USEFUL = { slowest: 0.6, fastest: 1.5 };
/** Each outweighs all of those after it. What is left to decide is how near the chosen speed the plan keeps. */
const COSTS = { notUseful: 1e8, noMargin: 1e4, change: 100, changeWithRod: 98, notRound: 0.03 };

/** Where nothing says: the whole of a single pass, or the end of a rod that is still to come. */
export function usualHoleDepth({ string }: Drill, rods: number, stickUp: Metres): Metres {
  return endOfRod(
    string,
    string.singlePass ? string.rods : Math.max(FEWEST_USUAL_RODS, string.rods, rods + 1),
    stickUp,
  );
}

/** What is not given comes from the file's `plan`, or else from the rig's range. */
export function planOrderOf(drill: Drill, given: Partial<PlanOrder>): PlanOrder {
  const { plan, string, maxFeed, maxSpeed } = drill;
  const { rods, stickUp = stickUpOf(string) } = given;
  return {
    feed: given.feed ?? plan.feed ?? USUAL.feed * maxFeed,
    speed: Math.max(1, Math.round(given.speed ?? toRpmAsWritten(plan.speed ?? USUAL.speed * maxSpeed))),
    holeDepth: given.holeDepth ?? plan.depth ?? usualHoleDepth(drill, rods ?? 1, stickUp),
    stickUp,
    rods,
  };
}

/** The rod counts that a plan covers, ascending. */
export function rodsInPlan({ string }: Drill, { holeDepth, stickUp, rods }: PlanOrder): number[] {
  if (string.singlePass) return [string.rods];
  const [fewest, most] = [rodsFor(string, 1e-3, stickUp), rodsFor(string, holeDepth, stickUp)];
  const first = rods === undefined ? 1 : 1 + RODS_AT_ONCE * Math.floor((Math.min(rods, most) - 1) / RODS_AT_ONCE);
  // One more, so that the last of the ten has a rod to look ahead to.
  const last = rods === undefined ? most : Math.min(most, first + RODS_AT_ONCE);
  const from = Math.min(last, Math.max(first, fewest));
  return Array.from({ length: last - from + 1 }, (_, index) => from + index);
}

/** A speed to hold for each stretch of a hole, with as few changes as will do. `strings` are those of `rodsInPlan`. */
export function planHole(drill: Drill, order: PlanOrder, strings: RodString[]): HolePlan {
  const places = depthsOf(drill, order, strings);
  const byRod = places.map(({ string, depths }) => depths.map((depth) => loadedAt(drill, string, depth)));
  const speeds = speedsOf(drill);
  const depthOf = ({ conditions }: LoadedString): Metres => conditions.depth;
  const depths = byRod.flat().map(depthOf);
  const length = at(depths, depths.length - 1) - at(depths, 0) || 1;
  const roundStep = 5 * (at(speeds, Math.min(1, speeds.length - 1)) - at(speeds, 0));
  const preferences = speeds.map(
    (rpm) => Math.abs(rpm / order.speed - 1) + (rpm % roundStep === 0 ? 0 : COSTS.notRound),
  );
  const useless = uselessCostsOf(speeds, order);
  function costsBetween(above: Float64Array, below: Float64Array, share: number): Float64Array {
    const costs = new Float64Array(speeds.length);
    for (let i = 0; i < costs.length; i++)
      costs[i] = (useless[i] ?? 0) + Math.max(above[i] ?? 0, below[i] ?? 0) + (preferences[i] ?? 0) * share;
    return costs;
  }

  // A slice lies between two depths, and a speed has to be clear at both.
  const slices = byRod.flatMap((rod) => {
    const costs = rod.map((string) => zoneCostsAt(string, order, speeds));
    const troubles = rod.map((string) => {
      const [hazard] = string.loadHazardsAt({ rpm: order.speed, load: order.feed }, 0);
      return hazard && word(hazard.name);
    });
    return rod.slice(1).map((string, index) => {
      const [fromDepth, toDepth] = [depthOf(at(rod, index)), depthOf(string)];
      const share = (toDepth - fromDepth) / length;
      return {
        fromDepth,
        toDepth,
        why: troubles[index] ?? troubles[index + 1],
        costs: costsBetween(at(costs, index), at(costs, index + 1), share),
        changeCost: index === 0 ? COSTS.changeWithRod : COSTS.change,
      };
    });
  });

  const course = cheapestCourse(slices).map((choice) => (choice === null ? null : at(speeds, choice)));
  return {
    order,
    stretches: merged(slices, course).map(({ value, ...depths }) => ({ ...depths, rpm: value })),
    rodChanges: byRod.slice(1).map((rod) => ({ depth: depthOf(at(rod, 0)), rods: at(rod, 0).rods })),
    cautions: merged(
      slices,
      slices.map(({ why }) => why),
    ).flatMap(({ value, ...depths }) => (value === undefined ? [] : { ...depths, why: value })),
    along: stringsAlong.bind(undefined, drill, places),
  };
}

function* stringsAlong(drill: Drill, places: PlannedRod[]): Generator<LoadedString> {
  for (const { string, depths } of places) for (const depth of depths) yield loadedAt(drill, string, depth);
}

/** The stretch that a bit at this depth is about to drill. */
export const stretchAt = ({ stretches }: HolePlan, depth: Metres): Stretch | undefined =>
  stretches.find(({ toDepth }) => depth < toDepth) ?? stretches.at(-1);

/** The same for a string. A depth that reads a hair short must not put a new rod back in the last one's stretch. */
export function stretchOn(plan: HolePlan, { rods, conditions: { depth } }: LoadedString): Stretch | undefined {
  const start = plan.rodChanges.find((change) => change.rods === rods)?.depth ?? depth;
  return stretchAt(plan, start - depth < SHORT_OF_ROD ? Math.max(depth, start) : depth);
}

/** Each rod's ends, and round depths between. */
function depthsOf(drill: Drill, { holeDepth, stickUp }: PlanOrder, strings: RodString[]): PlannedRod[] {
  const ranges = strings.map(({ rods }) => ({
    from: startOfRod(drill.string, rods, stickUp),
    to: Math.min(holeDepth, endOfRod(drill.string, rods, stickUp)),
  }));
  const length = at(ranges, ranges.length - 1).to - at(ranges, 0).from;
  const step = DEPTH_STEPS.find((each) => length / each <= MOST_DEPTHS) ?? Infinity;
  return ranges.map(({ from, to }, index) => {
    const depths = [from];
    // Without a deck nothing changes within a rod.
    if (drill.string.deck !== undefined)
      for (let count = Math.ceil(from / step + 0.25); (count + 0.25) * step < to; count++) depths.push(count * step);
    return { string: at(strings, index), depths: [...depths, to].map((depth) => Number(depth.toFixed(3))) };
  });
}

/** Whole speeds, or coarser ones on a fast rig. */
function speedsOf({ maxSpeed }: Drill): number[] {
  const top = toRpmAsWritten(maxSpeed);
  const step = [1, 2, 10, 20, 100].find((each) => top / each <= MOST_SPEEDS) ?? 1000;
  const all = Array.from({ length: Math.floor(top / step) }, (_, index) => (index + 1) * step);
  return all.filter((rpm) => !isAtRest(rpm, maxSpeed));
}

/** Of speeds at which a rig hardly drills, or wears out its bit. */
const uselessCostsOf = (speeds: number[], { speed }: PlanOrder): Float64Array =>
  Float64Array.from(speeds, (rpm) => {
    const beyond = Math.max(USEFUL.slowest - rpm / speed, rpm / speed - USEFUL.fastest);
    return beyond > 0 ? COSTS.notUseful * (1 + beyond) : 0;
  });

/** Infinite for a speed that is in a zone. The margin is for a feed that wanders, and a speed that does. */
function zoneCostsAt(string: LoadedString, { feed }: PlanOrder, speeds: number[]): Float64Array {
  const { alarms, thresholds } = string.drill;
  const costs = new Float64Array(speeds.length);
  function penalise(load: Newtons, slack: number, cost: number): void {
    for (const { fromRpm, toRpm } of string.zonesAt({ rpm: 0, load })) {
      const [from, to] = [fromRpm * (1 - slack), toRpm * (1 + slack)];
      for (let i = locate(speeds, from).index; (speeds[i] ?? Infinity) < to; i++)
        if ((speeds[i] ?? 0) > from) costs[i] = cost;
    }
  }
  const wander = thresholds.planFeedMargin * Math.abs(feed + string.conditions.string.weight);
  for (const load of evenSteps(feed - wander, feed + wander, 4))
    penalise(load, alarms.deadband + SPEED_MARGIN, COSTS.noMargin);
  penalise(feed, alarms.deadband, Infinity);
  return costs;
}

/** Neighbours with one value, as one. */
function merged<Value>(
  slices: { fromDepth: Metres; toDepth: Metres }[],
  values: Value[],
): { fromDepth: Metres; toDepth: Metres; value: Value }[] {
  const runs: ReturnType<typeof merged<Value>> = [];
  slices.forEach(({ fromDepth, toDepth }, index) => {
    const [last, value] = [runs.at(-1), values[index] as Value];
    if (last && last.value === value) last.toDepth = toDepth;
    else runs.push({ fromDepth, toDepth, value });
  });
  return runs;
}
