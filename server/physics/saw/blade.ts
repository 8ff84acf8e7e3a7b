import { evenSteps } from "../sequence";
import type { Metres, Pascals, RadiansPerSecond } from "../si";

/** An annular plate, clamped at the collar and free at the rim. */
export interface Blade {
  diameter: Metres;
  collarDiameter: Metres;
  thickness: Metres;
  youngsModulus: Pascals;
  poisson: number;
  density: number;
  /** Per kelvin. */
  thermalExpansion: number;
  /** W/(m·K). */
  thermalConductivity: number;
  /** J/(kg·K). */
  specificHeat: number;
  /** Frequencies measured cold and at rest, by nodal diameters. */
  tapTest: Partial<Record<number, RadiansPerSecond>>;
}

/** Even, for Simpson's rule. */
const RADIAL_STEPS = 400;

/** The radii, collar to rim, at which every profile of a blade is given. */
export function radiiOf(blade: Blade): Metres[] {
  return evenSteps(blade.collarDiameter / 2, blade.diameter / 2, RADIAL_STEPS);
}
