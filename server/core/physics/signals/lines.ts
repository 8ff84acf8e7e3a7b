import type { Hertz } from "../si";
import { peakAt, type Peak, type Spectrum } from "./spectrum";

export interface Line extends Peak {
  /** Decibels above the noise around it. */
  level: number;
}

/** The noise is judged over this many resolutions on each side. */
const NOISE_REACH = 40;
/** A window's first side lobe lies 1.4 resolutions from a higher point of the same tone. */
const LOBE_REACH = 2;

/** Finds the lines that stand out of a spectrum. */
export class Lines {
  readonly resolution: Hertz;

  /** `leastNoise` keeps the leakage of a signal that has next to no noise from counting as lines. */
  constructor(
    private readonly spectrum: Spectrum,
    private readonly leastNoise: number,
  ) {
    this.resolution = spectrum.resolution;
  }

  /** Strongest first. */
  near(hertz: Hertz, tolerance: Hertz): Line[] {
    const { step, amplitudes } = this.spectrum;
    const lines: Line[] = [];
    const last = Math.min(amplitudes.length, Math.ceil((hertz + tolerance) / step));
    for (let bin = Math.max(1, Math.floor((hertz - tolerance) / step)); bin <= last; bin++) {
      const peak = peakAt(this.spectrum, bin);
      if (!peak || Math.abs(peak.hertz - hertz) > tolerance) continue;
      if (this.around(bin, LOBE_REACH).some((other) => other > (amplitudes[bin] ?? 0))) continue;
      lines.push({ ...peak, level: 20 * Math.log10(peak.amplitude / this.noiseAt(bin)) });
    }
    return lines.sort((a, b) => b.level - a.level);
  }

  /** The RMS of the noise, by way of its median, which the lines among it barely move. */
  private noiseAt(bin: number): number {
    const sorted = this.around(bin, NOISE_REACH).toSorted();
    return Math.max(this.leastNoise, (sorted[sorted.length >> 1] ?? 0) / Math.sqrt(Math.LN2));
  }

  private around(bin: number, resolutions: number): Float64Array {
    const reach = Math.round((resolutions * this.resolution) / this.spectrum.step);
    return this.spectrum.amplitudes.subarray(Math.max(1, bin - reach), bin + reach + 1);
  }
}
