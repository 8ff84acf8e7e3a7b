import { MOST_RODS } from "../../server/core/machines/channels";
import { planOrderOf, type PlanOrder } from "../../server/core/machines/drill/plan";
import { endOfRod, rodsFor, startOfRod } from "../../server/core/machines/drill/rods";
import type { Drill } from "../../server/core/machines/drill/schema";
import { toRpm } from "../../server/core/physics/si";
import type { Noise } from "../noise";
import { hold, type Script, type Stage } from "../script";
import { shiftOf } from "../shift";
import { DRILL_RATE, standing, type DrillControls } from "./controls";
import { heedlessDriller, planningDriller, type Driller } from "./driller";
import { HoleWork } from "./hole";
import { QUICK_PACE, WORKING_PACE, type Pace } from "./pace";
import type { Strings } from "./strings";

type DrillScript = Script<DrillControls>;
type Pieces = AsyncGenerator<Stage<DrillControls>[]>;

export interface Crew {
  strings: Strings;
  followsPlan: boolean;
  noise: Noise;
}

/** A file with more rods than this is of a deep hole that is under way, and the work goes on from there. */
const MOST_BENCH_RODS = 10;
/** So many rods of a deep hole stand for the whole. */
const DEEP_RODS_SHOWN = 3;

/** One hole at a quick pace, from the collar and back to it. */
export async function oneHole(crew: Crew): Promise<DrillScript | undefined> {
  const { drill } = crew.strings;
  const first = firstRodOf(drill);
  const last = first - 1 + (isDeep(drill) ? DEEP_RODS_SHOWN : MOST_BENCH_RODS);
  const stages: Stage<DrillControls>[] = [];
  for await (const piece of hole(crew, QUICK_PACE, drillerOf(crew, first, last), first, last)) stages.push(...piece);
  return stages.length > 0 ? { start: startOf(drill), stages, rate: DRILL_RATE } : undefined;
}

/** Hole after hole at a working pace. */
export function wholeShift(crew: Crew): Promise<DrillScript | undefined> {
  const { drill } = crew.strings;
  async function* holes(): Pieces {
    const first = firstRodOf(drill);
    const driller = drillerOf(crew, first, MOST_RODS);
    for (let hasWork = true; hasWork;) {
      hasWork = false;
      for await (const piece of hole(crew, WORKING_PACE, driller, first, MOST_RODS)) {
        hasWork = !isDeep(drill);
        yield piece;
      }
    }
  }
  return shiftOf(startOf(drill), holes());
}

/** Rod by rod. It ends before a rod that the driller will not go on with. */
async function* hole(
  { strings, followsPlan, noise }: Crew,
  pace: Pace,
  driller: Driller,
  first: number,
  last: number,
): Pieces {
  const { drill } = strings;
  const work = new HoleWork(drill, pace, noise);
  const planned = orderOf(drill);
  const habit = followsPlan ? 1 : 1 + pace.wander.habit * noise();
  const order = { ...planned, speed: Math.min(habit * planned.speed, toRpm(drill.maxSpeed)) };

  let reached: { rods: number; depth: number } | undefined;
  for (let rods = first; rods <= Math.min(last, rodsFor(drill.string, order.holeDepth)); rods++) {
    const legs = await driller(order, rods);
    const depth = legs?.at(-1)?.toDepth;
    if (!legs || depth === undefined) break;
    const before = reached
      ? [hold<DrillControls>(isDeep(drill) ? pace.deepStop : 0), ...work.changeRod(rods)]
      : [hold<DrillControls>(pace.move)];
    yield [...before, ...work.drillRod(await strings.on(rods), legs, order)];
    reached = { rods, depth };
  }
  // A deep string takes hours to pull, which is left to the next shift.
  if (reached && !isDeep(drill)) yield work.pullOut(reached.rods, reached.depth);
}

const isDeep = ({ string }: Drill): boolean => !string.singlePass && string.rods > MOST_BENCH_RODS;

/** A deep hole with no planned depth, or one that it has passed, just goes on. */
function orderOf(drill: Drill): PlanOrder {
  const { string, plan } = drill;
  const isOpenEnded = isDeep(drill) && (plan.depth ?? 0) <= startOfRod(string, string.rods);
  return planOrderOf(drill, { holeDepth: isOpenEnded ? endOfRod(string, MOST_RODS) : undefined });
}

const firstRodOf = (drill: Drill): number => (isDeep(drill) ? drill.string.rods : rodsFor(drill.string, 1e-3));

const startOf = (drill: Drill): DrillControls =>
  standing(firstRodOf(drill), startOfRod(drill.string, firstRodOf(drill)));

const drillerOf = ({ strings, followsPlan }: Crew, first: number, last: number): Driller =>
  followsPlan ? planningDriller(strings, { first, last }) : heedlessDriller(strings);
