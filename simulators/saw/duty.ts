import { bladeStability } from "../../server/core/machines/saw/limits";
import type { Saw } from "../../server/core/machines/saw/schema";
import { hazardsAt } from "../../server/core/machines/stability";
import { isSplined } from "../../server/core/physics/saw/blade";
import type { Cooling } from "../../server/core/physics/saw/cooling";
import { coolingAt, sawCriticalsAt, type SawSurface } from "../../server/core/physics/saw/surface";
import { at, evenSteps } from "../../server/core/physics/sequence";
import { fromRpm, toRpm, type Kelvin } from "../../server/core/physics/si";

/** How a saw is run when all is well. */
export interface Duty extends Cooling {
  saw: Saw;
  rpm: number;
  /** What cutting without a break would bring the rim to. */
  rise: Kelvin;
  /** The lowest critical speed, in rpm, at a rim rise. */
  criticalAt: (rise: Kelvin) => number;
}

/** A sawyer keeps a collared blade under this share of its critical speed. */
const MOST_OF_CRITICAL = 0.8;
/** And a splined one this far from its bands, and once it is warm, from the critical speeds that have none. */
const CLEAR_BY = { band: 0.04, critical: 0.02 };

/**
 * The speed that the blade was tensioned for, or else the fastest that stays well clear with the rim somewhat above
 * its assumed rise. Undefined if there is none.
 */
export function dutyOf(saw: Saw, surface: SawSurface): Duty | undefined {
  const { blade, maxSpeed } = saw;
  const rise = Math.max(2, blade.assumedRimRise);
  const stability = bladeStability(saw, surface);
  const criticalsOf = (rpm: number, rimRise: Kelvin): number[] =>
    sawCriticalsAt(surface, fromRpm(rpm), rimRise).map(({ speed }) => toRpm(speed));
  const isClear = (rpm: number, load: Kelvin): boolean =>
    hazardsAt(stability, { rpm, load }, CLEAR_BY.band).length === 0;
  const isBetween = (rpm: number, load: Kelvin): boolean =>
    criticalsOf(rpm, load).every((critical) => Math.abs(rpm - critical) > CLEAR_BY.critical * critical);
  const suits = (rpm: number): boolean =>
    isSplined(blade)
      ? evenSteps(0, 1.2 * rise, 6).every((load) => isClear(rpm, load) && (load < rise / 3 || isBetween(rpm, load)))
      : rpm < MOST_OF_CRITICAL * at(criticalsOf(rpm, 1.2 * rise), 0);

  const stated = Math.round(toRpm(Math.min(blade.tensionedFor ?? NaN, maxSpeed)));
  const speeds = evenSteps(0.1, 0.9, 80).map((share) => Math.round(share * toRpm(maxSpeed)));
  const rpm = stated > 0 && isClear(stated, rise) ? stated : speeds.findLast(suits);
  if (rpm === undefined) return undefined;
  return { saw, rpm, rise, ...coolingAt(surface, fromRpm(rpm)), criticalAt: (load) => at(criticalsOf(rpm, load), 0) };
}
