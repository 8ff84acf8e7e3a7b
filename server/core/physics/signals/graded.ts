import type { Hertz } from "../si";
import { peakAt, type Spectrum } from "./spectrum";

/**
 * A spectrum that is small enough to keep: every bin at the low end, where a machine's lines crowd, and further up
 * the highest of each group of bins. No line is lost, and each reads its true amplitude.
 */
export interface GradedSpectrum {
  /** That of the spectrum that it was made from. */
  step: Hertz;
  amplitudes: Float32Array;
}

/** Groups double in width with each octave, so that each is at most 0.1 % of its frequency. */
const POINTS_PER_OCTAVE = 1024;

/** The first bin of a point. */
function binOf(point: number): number {
  const octave = Math.max(0, Math.floor(point / POINTS_PER_OCTAVE) - 1);
  return (point - octave * POINTS_PER_OCTAVE) << octave;
}

export function graded(spectrum: Spectrum, highest: Hertz): GradedSpectrum {
  const { amplitudes, step } = spectrum;
  const bins = Math.min(amplitudes.length, Math.ceil(highest / step));
  const points: number[] = [];
  for (let point = 0; binOf(point) < bins; point++) {
    let most = 0;
    for (let bin = binOf(point), end = binOf(point + 1); bin < end; bin++)
      most = Math.max(most, peakAt(spectrum, bin)?.amplitude ?? amplitudes[bin] ?? 0);
    points.push(most);
  }
  return { step, amplitudes: Float32Array.from(points) };
}

/** The middle of each point. */
export function frequenciesOf({ step, amplitudes }: GradedSpectrum): Hertz[] {
  return Array.from(amplitudes, (_, point) => (step * (binOf(point) + binOf(point + 1) - 1)) / 2);
}
