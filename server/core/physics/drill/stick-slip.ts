import { at } from "../sequence";
import type { SlidingWindow } from "../sliding-window";

/** A signal against time in seconds. Each point's companion is the head's speed at that moment, in rad/s. */
export type HeadReadings = SlidingWindow;

/** A window of this many torsional periods has p₁/3 at its 2nd harmonic and 1.3p₁ at its 8th. */
export const PERIODS_IN_WINDOW = 6;
const HIGHEST_HARMONIC = 8;
/** Room for the real and the imaginary part of each harmonic. */
const SUMS = new Float64Array(2 * (HIGHEST_HARMONIC + 1));
/** Under a Hann window a line's power is spread over this many harmonics. */
const LOBE_POWER = 1.5;

/**
 * The stick-slip index from torque at the head, over one window. The bit turns at the head's speed less (dM/dt)/C.
 * Each harmonic is differentiated exactly, so nothing reads low near the sampling limit. Half the bit's swing is taken
 * as √2 times its RMS, which is exact for a sine and which noise moves less than it moves a peak.
 */
export function indexFromTorque(readings: HeadReadings, period: number, stiffness: number): number {
  const count = readings.length;
  const start = readings.time(0);
  const interval = (readings.time(count - 1) - start) / (count - 1);
  const window = PERIODS_IN_WINDOW * period;
  const meanSpeed = readings.sumOfCompanions(0, count) / count;
  const meanTorque = readings.sumOfValues(0, count) / count;
  const meanTime = meanTimeOf(readings);
  const drift = slopeOf(readings, meanTime, meanTorque);

  const sums = SUMS.fill(0);
  for (let index = 0; index < count; index++) {
    const time = readings.time(index);
    const weight = 1 - Math.cos((2 * Math.PI * (index + 0.5)) / count);
    const head = weight * (readings.companion(index) - meanSpeed);
    const twist = (weight * (readings.value(index) - meanTorque - drift * (time - meanTime))) / stiffness;
    // Each harmonic's phase is the last one's, turned by that of the first.
    const turnCos = Math.cos((2 * Math.PI * (time - start)) / window);
    const turnSin = Math.sin((2 * Math.PI * (time - start)) / window);
    let cos = turnCos;
    let sin = turnSin;
    for (let harmonic = 2; harmonic <= HIGHEST_HARMONIC; harmonic++) {
      const turnedCos = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = turnedCos;
      const twisting = (twist * 2 * Math.PI * harmonic) / window;
      sums[2 * harmonic] = (sums[2 * harmonic] ?? 0) + head * cos - twisting * sin;
      sums[2 * harmonic + 1] = (sums[2 * harmonic + 1] ?? 0) - head * sin - twisting * cos;
    }
  }

  let power = 0;
  for (let harmonic = 2; harmonic <= HIGHEST_HARMONIC && 2 * harmonic * interval <= window; harmonic++)
    power += ((sums[2 * harmonic] ?? 0) ** 2 + (sums[2 * harmonic + 1] ?? 0) ** 2) * (2 / count) ** 2;
  return Math.sqrt(power / LOBE_POWER) / meanSpeed;
}

function meanTimeOf(readings: HeadReadings): number {
  let total = 0;
  for (let index = 0; index < readings.length; index++) total += readings.time(index);
  return total / readings.length;
}

/** By least squares. */
function slopeOf(readings: HeadReadings, meanTime: number, meanValue: number): number {
  let covariance = 0;
  let variance = 0;
  for (let index = 0; index < readings.length; index++) {
    const time = readings.time(index) - meanTime;
    covariance += time * (readings.value(index) - meanValue);
    variance += time * time;
  }
  return covariance / variance;
}

/** (max − min)/(2·mean) of the bit's own speed, without the one highest and lowest reading, which may be spikes. */
export function indexFromBitSpeed(readings: HeadReadings): number {
  const speeds = new Float64Array(readings.length).map((_, index) => readings.value(index)).sort();
  const kept = speeds.subarray(1, -1);
  const mean = kept.reduce((total, speed) => total + speed) / kept.length;
  return mean > 0 ? (at(kept, kept.length - 1) - at(kept, 0)) / (2 * mean) : 0;
}
