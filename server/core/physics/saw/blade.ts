import { evenSteps } from "../sequence";
import type { Kelvin, Metres, Pascals, RadiansPerSecond } from "../si";

/** An annular plate that is free at the rim. It has a collar or an eye. */
export interface Blade {
  diameter: Metres;
  /** It is clamped here. */
  collarDiameter?: Metres;
  /** It floats on a splined arbor, and is free here as at the rim. */
  eyeDiameter?: Metres;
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
  /** The filer's word that it is sound at this speed, with its rim `assumedRimRise` above the air. */
  tensionedFor?: RadiansPerSecond;
  /** The share of its critical speed that `tensionedFor` is taken to be. */
  tensionedShare: number;
  assumedRimRise: Kelvin;
}

export const isSplined = ({ eyeDiameter }: Blade): boolean => eyeDiameter !== undefined;

/** That of its collar or its eye. */
export const innerDiameterOf = ({ collarDiameter, eyeDiameter }: Blade): Metres => eyeDiameter ?? collarDiameter ?? NaN;

/** Even, for Simpson's rule. */
const RADIAL_STEPS = 400;

/** The radii, collar or eye to rim, at which every profile of a blade is given. */
export function radiiOf(blade: Blade): Metres[] {
  return evenSteps(innerDiameterOf(blade) / 2, blade.diameter / 2, RADIAL_STEPS);
}
