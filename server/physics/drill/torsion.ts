import type { RadiansPerSecond } from "../si";
import { lengthOf, secondMoment, sectionsOf, type DrillString } from "./string";

/**
 * The first torsional frequency p₁ of the whole string, with distributed inertia.
 * The standing wave's phase is followed from the bit to the head. It only grows with frequency,
 * so bisection cannot settle on a higher mode, as a search for a zero of the determinant can.
 */
export function torsionalFrequency(string: DrillString, rods: number): RadiansPerSecond {
  const shearModulus = string.youngsModulus / (2 * (1 + string.poisson));
  const waveSpeed = Math.sqrt(shearModulus / string.density);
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
