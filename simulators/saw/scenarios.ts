import { isSplined } from "../../server/core/physics/saw/blade";
import { evenSteps } from "../../server/core/physics/sequence";
import type { Kelvin } from "../../server/core/physics/si";
import type { Noise } from "../noise";
import type { Script, Stage } from "../script";
import { shiftOf } from "../shift";
import { AT_REST, blades, board, coastDown, DROOP, runUp } from "./boards";
import type { Duty } from "./duty";
import type { SawControls } from "./model";

type SawScript = Script<SawControls>;
type Stages = Stage<SawControls>[];

/** Undefined if the saw cannot show it. */
type SawScenario = (duty: Duty, noise: Noise) => SawScript | undefined | Promise<SawScript | undefined>;

const RATE = 4;
const [CUT_SECONDS, GAP_SECONDS] = [20, 6];

const cuts = (duty: Duty, count: number): Stages =>
  Array.from({ length: count }, () => board(duty, duty.rise, CUT_SECONDS, GAP_SECONDS)).flat();

/** The saw is already idling. */
const underWay = (rpm: number, stages: Stages): SawScript => ({
  start: { rpm, heat: 0, motor: 1 },
  stages,
  rate: RATE,
});

/** The saw is taken past its top speed, where the critical speed lies above that. */
const throughCritical: SawScenario = (duty) => {
  const { saw, rpm, rise, conductance, criticalAt } = duty;
  const [heat, critical] = [rise * conductance, criticalAt(rise)];
  const climb = [{ seconds: 1, heat }, { seconds: 20 }, { seconds: 120, rpm: 1.12 * critical }];
  if (!isSplined(saw.blade)) return underWay(rpm, [...climb, { seconds: 5, rpm }, { seconds: 20 }]);
  // A splined blade passes its bands at every start, so this one has to creep. It idles, and so cools, on the way.
  return underWay(0.8 * critical, [{ seconds: 480, rpm: 1.2 * criticalAt(0) }, { seconds: 20 }]);
};

/** A dull blade is pushed through one long cut, and is then left to cool. */
const overheating: SawScenario = (duty) => {
  const { saw, rpm, rise, lag, criticalAt } = duty;
  // Heat moves the bands away from a blade that runs above them, until it buckles the blade.
  const runsAbove = isSplined(saw.blade) && rpm > criticalAt(rise);
  const isTooHot = (each: Kelvin): boolean =>
    runsAbove ? criticalAt(0.9 * each) === 0 : rpm * (1 - DROOP) > 0.985 * criticalAt(each);
  const hot = evenSteps(rise, 300, 600).find(isTooHot);
  if (hot === undefined) return undefined;
  return underWay(rpm, [{ seconds: 5 }, ...board(duty, hot, 4 * lag, 1.5 * lag), ...cuts(duty, 2)]);
};

export const SAW_SCENARIOS: Record<string, SawScenario> = {
  normal: (duty) => ({
    start: AT_REST,
    stages: [{ seconds: 5 }, ...runUp(duty), ...cuts(duty, 6), ...coastDown(), { seconds: 5 }],
    rate: RATE,
  }),
  shift: (duty, noise) => shiftOf(AT_REST, blades(duty, noise)),
  "run-up": throughCritical,
  overheating,
  dropout: (duty) => ({ ...underWay(duty.rpm, cuts(duty, 3)), silence: { channel: "speed", from: 20, to: 55 } }),
};
