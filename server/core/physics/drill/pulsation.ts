import FFT from "fft.js";
import { sum } from "../sequence";
import type { Newtons, RadiansPerSecond } from "../si";

export interface Pulse {
  frequency: RadiansPerSecond;
  amplitude: Newtons;
}

/** How a feed pulses, between the frequencies that its samples can show. */
export interface FeedSpectrum {
  lowest: RadiansPerSecond;
  highest: RadiansPerSecond;
  /** Of all that lies near a frequency, so that a line which a wavering speed has smeared is not read low. */
  amplitudeNear: (frequency: RadiansPerSecond) => Newtons;
  /** The strongest line that stands clear of the noise. */
  strongest: Pulse | undefined;
}

export const SAMPLES_PER_PULSE = 2.5;
/** A change of the feed itself spills into the bins below this. */
const LOWEST_BIN = 4;
/** A Hann window spreads a line this far to each side, and its power over 1.5 bins. */
const [LOBE_BINS, LOBE_POWER] = [2, 1.5];
const NEARNESS = 0.05;
/** Over the bins around it. Noise alone hardly ever reaches this. */
const PROMINENCE = 5;
const SURROUNDING_BINS = 12;

/** What is the same for every signal of one size, and room to work in. */
interface Plan {
  transform: FFT;
  hann: number[];
  windowed: number[];
  bins: number[];
}

const plans = new Map<number, Plan>();

/** The number of samples is a power of two, and they are `interval` seconds apart. */
export function feedSpectrum(feeds: readonly Newtons[], interval: number): FeedSpectrum {
  const powers = powersOf(feeds);
  const binWidth = (2 * Math.PI) / (feeds.length * interval);
  const highest = (2 * Math.PI) / (SAMPLES_PER_PULSE * interval);
  const amplitudeAround = (bin: number, reach: number): Newtons =>
    Math.sqrt(sum(powers, Math.max(0, Math.round(bin - reach)), Math.round(bin + reach) + 1) / LOBE_POWER);

  const peak = lineIn(powers, highest / binWidth);
  return {
    lowest: LOWEST_BIN * binWidth,
    highest,
    amplitudeNear(frequency) {
      const bin = frequency / binWidth;
      return amplitudeAround(bin, Math.max(LOBE_BINS, NEARNESS * bin));
    },
    strongest:
      peak === undefined
        ? undefined
        : { frequency: centreOf(powers, peak) * binWidth, amplitude: amplitudeAround(peak, LOBE_BINS) },
  };
}

/** The highest bin up to `last`, if it is a peak that stands clear of the median of the bins around it. */
function lineIn(powers: number[], last: number): number | undefined {
  let peak = LOWEST_BIN;
  for (let bin = peak; bin <= last; bin++) if ((powers[bin] ?? 0) > (powers[peak] ?? 0)) peak = bin;
  const height = powers[peak] ?? 0;
  const around = powers.slice(Math.max(0, peak - SURROUNDING_BINS), peak + SURROUNDING_BINS + 1);
  const farBelow = around.filter((power) => height > PROMINENCE ** 2 * power);
  return height > (powers[peak - 1] ?? 0) && farBelow.length > around.length >> 1 ? peak : undefined;
}

function centreOf(powers: number[], peak: number): number {
  const lobe = powers.slice(peak - LOBE_BINS, peak + LOBE_BINS + 1);
  return peak - LOBE_BINS + sum(lobe.map((power, offset) => power * offset)) / sum(lobe);
}

/** Squared amplitudes up to half the sampling rate, under a Hann window. */
function powersOf(values: readonly number[]): number[] {
  const size = values.length;
  const { transform, hann, windowed, bins } = planFor(size);
  const mean = sum(values) / size;
  for (let index = 0; index < size; index++) windowed[index] = ((values[index] ?? 0) - mean) * (hann[index] ?? 0);
  transform.realTransform(bins, windowed);
  const powers: number[] = [];
  for (let bin = 0; bin < size / 2; bin++) {
    const real = (2 * (bins[2 * bin] ?? 0)) / size;
    const imaginary = (2 * (bins[2 * bin + 1] ?? 0)) / size;
    powers.push(real * real + imaginary * imaginary);
  }
  return powers;
}

function planFor(size: number): Plan {
  let plan = plans.get(size);
  if (!plan) {
    const hann = Array.from({ length: size }, (_, index) => 1 - Math.cos((2 * Math.PI * index) / size));
    plans.set(size, (plan = { transform: new FFT(size), hann, windowed: [...hann], bins: [...hann, ...hann] }));
  }
  return plan;
}
