import type { Kelvin } from "../../server/core/physics/si";
import type { Noise } from "../noise";
import type { Stage } from "../script";
import type { Duty } from "./duty";
import type { SawControls } from "./model";

type Stages = Stage<SawControls>[];

export const AT_REST: SawControls = { rpm: 0, heat: 0, motor: 0 };
/** The share of its speed that the motor loses in a cut. */
export const DROOP = 0.012;

/** In seconds. */
const TIMES = { runUp: 12, warmUp: 10, coastDown: 45, entry: 0.25, cut: 6, gap: 8, bladeChange: 600 };
/** A blade is changed after about two hours. */
const BOARDS_PER_BLADE = 440;
/** Of the duty's rise: where boards and the gaps between them hold the rim. */
const WORKING_RISE = 0.6;
/** The most that boards differ, as shares. */
const SPREAD = { heat: 0.4, cut: 0.5, gap: 0.7 };

export const runUp = ({ rpm }: Duty): Stages => [
  { seconds: 0, motor: 1 },
  { seconds: TIMES.runUp, rpm },
  { seconds: TIMES.warmUp },
];

export const coastDown = (): Stages => [
  { seconds: 0, motor: 0 },
  { seconds: TIMES.coastDown, rpm: 0 },
];

/** One cut and the gap after it. A cut that never ended would bring the rim to `rise`. */
export const board = ({ rpm, conductance }: Duty, rise: Kelvin, cut: number, gap: number): Stages => [
  { seconds: TIMES.entry, heat: rise * conductance, rpm: rpm * (1 - DROOP) },
  { seconds: cut },
  { seconds: TIMES.entry, heat: 0, rpm },
  { seconds: gap },
];

/** Blade after blade, each from the change that puts it on until it has coasted down. */
export function* blades(duty: Duty, noise: Noise): Generator<Stages, never> {
  const rise = (WORKING_RISE * duty.rise * (TIMES.cut + TIMES.gap)) / TIMES.cut;
  const about = (value: number, spread: number): number => value * (1 + spread * noise());
  for (;;) {
    const boards = Array.from({ length: BOARDS_PER_BLADE }, () =>
      board(duty, about(rise, SPREAD.heat), about(TIMES.cut, SPREAD.cut), about(TIMES.gap, SPREAD.gap)),
    );
    yield [{ seconds: TIMES.bladeChange }, ...runUp(duty), ...boards.flat(), ...coastDown()];
  }
}
