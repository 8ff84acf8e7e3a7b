import type { Blade } from "../physics/saw/blade";
import { sawModesOf } from "../physics/saw/modes";
import { fromRpm, toRpm, type Kelvin, type RadiansPerSecond } from "../physics/si";
import { isClose, type Calibration } from "./comparison";
import type { Resonance } from "./resonances";

/** The lowest critical speed, and its nodal diameters. */
export function criticalOf(blade: Blade, speed: RadiansPerSecond, rimRise: Kelvin): { rpm: number; mode: number } {
  const squares = sawModesOf(blade)(speed).map((mode) => mode.squaredCriticalSpeed(rimRise));
  const least = Math.min(...squares);
  return { rpm: toRpm(Math.sqrt(Math.max(0, least))), mode: squares.indexOf(least) };
}

/** One peak cannot tell tensioning from heat, so a blade is corrected only by a tap test. */
export function compareBlade(blade: Blade, seen: Resonance[]): Calibration {
  const comparisons = seen.map((resonance) => {
    const { rpm, mode } = criticalOf(blade, fromRpm(resonance.rpm), resonance.load);
    return { ...resonance, mode, predictedRpm: rpm, correctedRpm: null };
  });
  const agrees = comparisons.every(({ rpm, predictedRpm }) => isClose(rpm, predictedRpm));
  return { comparisons, verdict: seen.length === 0 ? "no-resonance" : agrees ? "agrees" : "unexplained", settings: [] };
}
