import { at, sum } from "../sequence";
import type { RadiansPerSecond } from "../si";
import { lineThrough } from "../trend";

/** One reading of a signal, with the head's speed at that moment. Time is in seconds. */
export interface HeadReading {
  time: number;
  value: number;
  speed: RadiansPerSecond;
}

/** A window of this many torsional periods has p₁/3 at its 2nd harmonic and 1.3p₁ at its 8th. */
export const PERIODS_IN_WINDOW = 6;
const HARMONICS = [2, 3, 4, 5, 6, 7, 8];
/** Under a Hann window a line's power is spread over this many harmonics. */
const LOBE_POWER = 1.5;

/**
 * The stick-slip index from torque at the head, over one window. The bit turns at the head's speed less (dM/dt)/C.
 * Each harmonic is differentiated exactly, so nothing reads low near the sampling limit. Half the bit's swing is taken
 * as √2 times its RMS, which is exact for a sine and which noise moves less than it moves a peak.
 */
export function indexFromTorque(readings: readonly HeadReading[], period: number, stiffness: number): number {
  const count = readings.length;
  const start = at(readings, 0).time;
  const interval = (at(readings, count - 1).time - start) / (count - 1);
  const window = PERIODS_IN_WINDOW * period;
  const drift = lineThrough(readings);
  const meanSpeed = sum(readings.map(({ speed }) => speed)) / count;
  const weights = readings.map((_, index) => 1 - Math.cos((2 * Math.PI * (index + 0.5)) / count));

  const powers = HARMONICS.filter((harmonic) => 2 * harmonic * interval <= window).map((harmonic) => {
    const frequency = (2 * Math.PI * harmonic) / window;
    let [real, imaginary] = [0, 0];
    readings.forEach(({ time, value, speed }, index) => {
      const [cos, sin] = [Math.cos(frequency * (time - start)), Math.sin(frequency * (time - start))];
      const head = at(weights, index) * (speed - meanSpeed);
      const twist = (at(weights, index) * frequency * (value - drift.at(time))) / stiffness;
      real += head * cos - twist * sin;
      imaginary -= head * sin + twist * cos;
    });
    return ((2 * Math.hypot(real, imaginary)) / count) ** 2;
  });
  return Math.sqrt(sum(powers) / LOBE_POWER) / meanSpeed;
}

/** (max − min)/(2·mean) of the bit's own speed, without the one highest and lowest reading, which may be spikes. */
export function indexFromBitSpeed(readings: readonly HeadReading[]): number {
  const speeds = Float64Array.from(readings, ({ value }) => value).sort();
  const kept = speeds.subarray(1, -1);
  const mean = kept.reduce((total, speed) => total + speed) / kept.length;
  return mean > 0 ? (at(kept, kept.length - 1) - at(kept, 0)) / (2 * mean) : 0;
}
