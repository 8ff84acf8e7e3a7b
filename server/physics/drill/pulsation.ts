import FFT from "fft.js";
import { at, sum } from "../sequence";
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

const transforms = new Map<number, FFT>();

/** The number of samples is a power of two, and they are `interval` seconds apart. */
export function feedSpectrum(feeds: readonly Newtons[], interval: number): FeedSpectrum {
  const amplitudes = amplitudesOf(feeds);
  const binWidth = (2 * Math.PI) / (feeds.length * interval);
  const highest = (2 * Math.PI) / (SAMPLES_PER_PULSE * interval);
  const powersAround = (bin: number, reach: number): number[] =>
    amplitudes.slice(Math.max(0, Math.round(bin - reach)), Math.round(bin + reach) + 1).map((value) => value ** 2);

  function strongest(): Pulse | undefined {
    let peak = LOWEST_BIN;
    for (let bin = peak; bin * binWidth <= highest; bin++) if (at(amplitudes, bin) > at(amplitudes, peak)) peak = bin;
    const around = powersAround(peak, SURROUNDING_BINS).sort((a, b) => a - b);
    const height = at(amplitudes, peak);
    const isLine = height > at(amplitudes, peak - 1) && height ** 2 > PROMINENCE ** 2 * at(around, around.length >> 1);
    if (!isLine) return undefined;
    const powers = powersAround(peak, LOBE_BINS);
    const centre = peak - LOBE_BINS + sum(powers.map((power, offset) => power * offset)) / sum(powers);
    return { frequency: centre * binWidth, amplitude: Math.sqrt(sum(powers) / LOBE_POWER) };
  }

  return {
    lowest: LOWEST_BIN * binWidth,
    highest,
    amplitudeNear(frequency) {
      const bin = frequency / binWidth;
      return Math.sqrt(sum(powersAround(bin, Math.max(LOBE_BINS, NEARNESS * bin))) / LOBE_POWER);
    },
    strongest: strongest(),
  };
}

/** Up to half the sampling rate, under a Hann window. */
function amplitudesOf(values: readonly number[]): number[] {
  const size = values.length;
  const transform = transforms.get(size) ?? new FFT(size);
  transforms.set(size, transform);
  const mean = sum(values) / size;
  const bins = new Float64Array(2 * size);
  transform.realTransform(
    bins,
    values.map((value, index) => (value - mean) * (1 - Math.cos((2 * Math.PI * index) / size))),
  );
  return Array.from(
    { length: size / 2 },
    (_, bin) => (2 * Math.hypot(at(bins, 2 * bin), at(bins, 2 * bin + 1))) / size,
  );
}
