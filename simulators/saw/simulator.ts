import type { Saw } from "../../server/machines/saw/schema";
import { coolingAt, sawCriticalAt, type SawSurface } from "../../server/physics/saw/surface";
import { evenSteps } from "../../server/physics/sequence";
import { fromRpm, toRpm, type Kelvin } from "../../server/physics/si";
import type { Script, Stage } from "../script";
import type { Simulator } from "../simulators";
import { sawModel, type SawControls } from "./model";

const RATE = 4;
const [CUT_SECONDS, GAP_SECONDS] = [20, 5];

/** How a saw is run when all is well. */
interface Duty {
  rpm: number;
  rise: Kelvin;
  /** The critical speed, in rpm, at a rim rise. */
  criticalAt: (rise: Kelvin) => number;
  /** Cuts that would bring the rim to `rise`. */
  cuts: (count: number, rise: Kelvin, gap?: number) => Stage<SawControls>[];
  lag: number;
}

type SawScenario = (duty: Duty) => Pick<Script<SawControls>, "stages" | "silence"> | undefined;

const SCENARIOS: Record<string, SawScenario> = {
  normal: ({ cuts, rise }) => ({ stages: cuts(6, rise) }),

  // It runs past the saw's top speed, where the critical speed lies above that.
  "run-up": ({ cuts, rise, rpm, criticalAt }) => ({
    stages: [
      ...cuts(1, rise).slice(0, 2),
      { seconds: 120, rpm: 1.12 * criticalAt(rise) },
      { seconds: 5, rpm },
      { seconds: 20 },
    ],
  }),

  // A dull blade is pushed through one long cut, and is then left to cool.
  overheating({ cuts, rise, rpm, criticalAt, lag }) {
    const hot = evenSteps(rise, 300, 600).find((each) => rpm > 0.985 * criticalAt(each));
    if (hot === undefined) return undefined;
    const [heating] = cuts(1, hot);
    return {
      stages: [
        { seconds: 5 },
        { seconds: 1, heat: heating?.heat },
        { seconds: 3 * lag },
        { seconds: 1, heat: 0 },
        { seconds: 1.5 * lag },
        ...cuts(2, rise),
      ],
    };
  },

  dropout: ({ cuts, rise }) => ({ stages: cuts(3, rise), silence: { channel: "speed", from: 20, to: 55 } }),
};

export const sawSimulator: Simulator<Saw> = {
  scenarios: Object.keys(SCENARIOS),

  async prepare(saw, scenario, { surfaces, noise }, simulate) {
    const surface = await surfaces("saw", { blade: saw.blade, maxSpeed: saw.maxSpeed });
    const duty = dutyOf(saw, surface);
    const script = duty && SCENARIOS[scenario]?.(duty);
    return (
      script &&
      simulate(sawModel(saw, surface, duty.rise, noise), { ...script, start: { rpm: duty.rpm, heat: 0 }, rate: RATE })
    );
  },
};

/** The fastest speed that stays well clear with the rim somewhat above its assumed rise. */
function dutyOf({ blade, maxSpeed }: Saw, surface: SawSurface): Duty | undefined {
  const rise = Math.max(2, blade.assumedRimRise);
  const criticalOf = (rpm: number, rimRise: Kelvin): number =>
    toRpm(sawCriticalAt(surface, fromRpm(rpm), rimRise).speed);
  const rpm = evenSteps(0.1, 0.9, 80)
    .map((share) => Math.round(share * toRpm(maxSpeed)))
    .findLast((each) => each < 0.8 * criticalOf(each, 1.2 * rise));
  if (rpm === undefined) return undefined;
  const { conductance, lag } = coolingAt(surface, fromRpm(rpm));
  const cut = (heat: number): Stage<SawControls>[] => [
    { seconds: 1, heat },
    { seconds: CUT_SECONDS },
    { seconds: 1, heat: 0 },
    { seconds: GAP_SECONDS },
  ];
  return {
    rpm,
    rise,
    lag,
    criticalAt: (rimRise) => criticalOf(rpm, rimRise),
    cuts: (count, target) => Array.from({ length: count }, () => cut(target * conductance)).flat(),
  };
}
