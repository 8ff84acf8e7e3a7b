import { Matrix, type AbstractMatrix } from "ml-matrix";
import { eigenpairs, plus, scaledToPeak } from "../eigen";
import { at } from "../sequence";
import type { Kelvin, RadiansPerSecond } from "../si";
import { isSplined, type Blade } from "./blade";
import { plateOf, type Plate } from "./plate";
import { heatStress, spinStress } from "./stress";
import { temperatureProfile } from "./temperature";

export const MOST_NODAL_DIAMETERS = 8;
/** The backward wave of a mode with fewer never stands still. */
export const FEWEST_CRITICAL_DIAMETERS = 2;

/** The lowest mode with n nodal diameters, holding the temperature profile of one running speed. */
export interface SawMode {
  nodalDiameters: number;
  /** Ωₙ² on the blade at the running speed. Negative where heat has buckled it even so. */
  squaredFrequency: (rimRise: Kelvin) => number;
  /**
   * The square of the speed at which Ωₙ(ω) = nω, or Infinity if there is none.
   * Once heat has buckled the blade at rest it runs on below zero, so that it can be interpolated.
   */
  squaredCriticalSpeed: (rimRise: Kelvin) => number;
  /** The rim rise that buckles this mode at rest, or Infinity if heat only stiffens it. */
  bucklingRise: () => Kelvin;
  /** W(r) at `radiiOf(blade)`, scaled so that its furthest swing is 1. */
  shape: (rimRise: Kelvin) => number[];
}

/** Does the work that no speed changes once, and returns the modes n = 0…8 for any running speed. */
export function sawModesOf(blade: Blade, plate: Plate = plateOf(blade)): (speed: RadiansPerSecond) => SawMode[] {
  const { mass } = plate;
  const spinOf = plate.membrane(spinStress(blade));
  const cold = tensionOf(blade, plate).map((shift, n) => Matrix.mul(mass, shift).add(plate.bending(n)));

  return (speed) => {
    const heatOf = plate.membrane(heatStress(blade, temperatureProfile(blade, speed)));
    return cold.map((stiffness, n): SawMode => {
      const [spin, heat] = [spinOf(n), heatOf(n)];
      const atRest = (rimRise: Kelvin): AbstractMatrix => plus(stiffness, rimRise, heat);
      const running = (rimRise: Kelvin): AbstractMatrix => plus(atRest(rimRise), speed ** 2, spin);
      const standingWave = Matrix.mul(mass, n * n).sub(spin);
      return {
        nodalDiameters: n,
        squaredFrequency(rimRise) {
          // A floating blade slides and tilts as a whole, and rounding must not make that look like buckling.
          const floats = isSplined(blade) && n < FEWEST_CRITICAL_DIAMETERS;
          return floats ? (n * speed) ** 2 : lowest(running(rimRise), mass);
        },
        shape: (rimRise) =>
          scaledToPeak(plate.basis.mmul(at(eigenpairs(running(rimRise), mass) ?? [], 0).vector()).to1DArray()),
        squaredCriticalSpeed(rimRise) {
          if (n < FEWEST_CRITICAL_DIAMETERS) return Infinity;
          const K = atRest(rimRise);
          return firstLoad(K, standingWave) ?? lowest(K, mass) / (n * n);
        },
        bucklingRise: () => firstLoad(stiffness, Matrix.mul(heat, -1)) ?? 0,
      };
    });
  };
}

/** A blade of another size, with the same rolled-in stress: each mode is stiffened by as much as it was. */
export function withTensionOf<B extends Blade>(tensioned: B, resized: B): B {
  if (Object.keys(tensioned.tapTest).length === 0 && tensioned.tensionedFor === undefined) return resized;
  const { bending, mass } = plateOf(resized);
  const tapTest = tensionOf(tensioned, plateOf(tensioned)).flatMap((shift, n) =>
    shift === 0 ? [] : [[n, Math.sqrt(Math.max(0, lowest(bending(n), mass) + shift))] as const],
  );
  return { ...resized, tapTest: Object.fromEntries(tapTest), tensionedFor: undefined };
}

/**
 * What tensioning adds to each mode's Ω², by nodal diameters. Rolled-in stress is not modelled: a mode is shifted onto
 * the frequency that was measured, or else by the least that bears out the speed that the blade was tensioned for.
 */
function tensionOf(blade: Blade, plate: Plate): number[] {
  const stated = blade.tensionedFor === undefined ? undefined : statedTension(blade, plate, blade.tensionedFor);
  return Array.from({ length: MOST_NODAL_DIAMETERS + 1 }, (_, n) => {
    const measured = blade.tapTest[n];
    if (measured !== undefined) return measured ** 2 - lowest(plate.bending(n), plate.mass);
    return stated && n >= FEWEST_CRITICAL_DIAMETERS ? stated(n) : 0;
  });
}

function statedTension(
  blade: Blade,
  { bending, membrane, mass }: Plate,
  speed: RadiansPerSecond,
): (n: number) => number {
  const [spinOf, heatOf] = [membrane(spinStress(blade)), membrane(heatStress(blade, temperatureProfile(blade, speed)))];
  const critical = speed / blade.tensionedShare;
  return (n) => {
    const atCritical = plus(plus(bending(n), blade.assumedRimRise, heatOf(n)), critical ** 2, spinOf(n));
    return Math.max(0, (n * critical) ** 2 - lowest(atCritical, mass));
  };
}

function lowest(K: AbstractMatrix, M: Matrix): number {
  return at(eigenpairs(K, M) ?? [], 0).value;
}

/** The least positive p at which K − p·load turns singular. Null if K has no stiffness to begin with. */
function firstLoad(K: AbstractMatrix, load: Matrix): number | null {
  const largest = eigenpairs(load, K)?.at(-1)?.value;
  if (largest === undefined) return null;
  return largest > 0 ? 1 / largest : Infinity;
}
