import { isSplined, type Blade } from "../../core/physics/saw/blade";
import { sawModesOf } from "../../core/physics/saw/modes";
import { at } from "../../core/physics/sequence";
import { fromRpm, toRpm, type Kelvin, type RadiansPerSecond } from "../../core/physics/si";
import { isClose, type Calibration } from "./comparison";
import type { Resonance } from "./resonances";

/** Each critical speed and its nodal diameters, lowest first. */
export function criticalsOf(blade: Blade, speed: RadiansPerSecond, rimRise: Kelvin): { rpm: number; mode: number }[] {
  return sawModesOf(blade)(speed)
    .map((mode) => ({ squared: mode.squaredCriticalSpeed(rimRise), mode: mode.nodalDiameters }))
    .filter(({ squared }) => Number.isFinite(squared))
    .sort((a, b) => a.squared - b.squared)
    .map(({ squared, mode }) => ({ rpm: toRpm(Math.sqrt(Math.max(0, squared))), mode }));
}

/** One peak cannot tell tensioning from heat, so a blade is corrected only by a tap test. */
export function compareBlade(blade: Blade, seen: Resonance[]): Calibration {
  const comparisons = seen.map((resonance) => {
    const criticals = criticalsOf(blade, fromRpm(resonance.rpm), resonance.load);
    // Only a splined blade is ever run past its first.
    if (isSplined(blade)) criticals.sort((a, b) => Math.abs(a.rpm - resonance.rpm) - Math.abs(b.rpm - resonance.rpm));
    const { rpm, mode } = at(criticals, 0);
    return { ...resonance, mode, predictedRpm: rpm, correctedRpm: null };
  });
  const agrees = comparisons.every(({ rpm, predictedRpm }) => isClose(rpm, predictedRpm));
  return { comparisons, verdict: seen.length === 0 ? "no-resonance" : agrees ? "agrees" : "unexplained", settings: [] };
}
