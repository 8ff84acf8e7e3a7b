import { sum } from "../sequence";
import type { Pascals, RadiansPerSecond } from "../si";
import { lengthOf, secondMoment, sectionsOf, type DrillString } from "./string";

/** No steel takes a higher shear stress. */
const SHEAR_STRENGTH: Pascals = 1e9;

const shearModulusOf = (string: DrillString): Pascals => string.youngsModulus / (2 * (1 + string.poisson));

/** C = 1/Σ(L/G·Ip), in N·m/rad. */
export function torsionalStiffness(string: DrillString, rods: number): number {
  return (
    shearModulusOf(string) /
    sum(sectionsOf(string, rods).map((section) => section.length / (2 * secondMoment(section))))
  );
}

/** The torque that would shear the rods. */
export function mostTorque({ rod }: DrillString): number {
  return (SHEAR_STRENGTH * 4 * secondMoment(rod)) / rod.outerDiameter;
}

/**
 * The first torsional frequency p₁ of the whole string, with distributed inertia.
 * The standing wave's phase is followed from the bit to the head. It only grows with frequency,
 * so bisection cannot settle on a higher mode, as a search for a zero of the determinant can.
 */
export function torsionalFrequency(string: DrillString, rods: number): RadiansPerSecond {
  const waveSpeed = Math.sqrt(shearModulusOf(string) / string.density);
  const sections = sectionsOf(string, rods).reverse();

  const phaseAt = (frequency: RadiansPerSecond): number => {
    let phase = 0;
    let impedance: number | undefined;
    for (const section of sections) {
      const next = string.density * waveSpeed * 2 * secondMoment(section);
      phase = impedance ? acrossJoint(phase, impedance / next) : Math.atan((string.bitInertia * frequency) / next);
      phase += (frequency * section.length) / waveSpeed;
      impedance = next;
    }
    return phase + Math.atan(((string.driveInertia ?? Infinity) * frequency) / (impedance ?? 1));
  };

  let low = 0;
  // Each joint takes back less than a quarter wave, so the phase has passed π by here.
  let high = (Math.PI * (1 + sections.length) * waveSpeed) / lengthOf(string, rods);
  while (high - low > 1e-12 * high) {
    const middle = (low + high) / 2;
    if (phaseAt(middle) < Math.PI) low = middle;
    else high = middle;
  }
  return high;
}

/** Twist and torque are continuous, so tan(phase) scales by the ratio of impedances, within its branch. */
function acrossJoint(phase: number, ratio: number): number {
  const branch = Math.PI * Math.round(phase / Math.PI);
  return branch + Math.atan(ratio * Math.tan(phase - branch));
}
