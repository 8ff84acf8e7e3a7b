import FFT from "fft.js";
import type { Newtons, RadiansPerSecond } from "../si";
import type { SlidingWindow } from "../sliding-window";

export interface Pulse {
  frequency: RadiansPerSecond;
  amplitude: Newtons;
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
  hann: Float64Array;
  windowed: Float64Array;
  bins: Float64Array;
}

const plans = new Map<number, Plan>();

/** How a feed pulses, between the frequencies that its samples can show. */
export class FeedSpectrum {
  lowest: RadiansPerSecond = NaN;
  highest: RadiansPerSecond = NaN;
  /** The strongest line that stands clear of the noise. */
  strongest: Pulse | undefined;
  private binWidth: RadiansPerSecond = NaN;
  /** Squared amplitudes up to half the sampling rate, under a Hann window. */
  private powers = new Float64Array(0);

  /** The number of feeds is a power of two, and they are `interval` seconds apart. */
  measure(feeds: SlidingWindow, interval: number): void {
    this.transform(feeds);
    this.binWidth = (2 * Math.PI) / (feeds.length * interval);
    this.lowest = LOWEST_BIN * this.binWidth;
    this.highest = (2 * Math.PI) / (SAMPLES_PER_PULSE * interval);
    const peak = lineIn(this.powers, this.highest / this.binWidth);
    this.strongest =
      peak === undefined
        ? undefined
        : { frequency: centreOf(this.powers, peak) * this.binWidth, amplitude: this.amplitudeAround(peak, LOBE_BINS) };
  }

  /** Of all that lies near a frequency, so that a line which a wavering speed has smeared is not read low. */
  amplitudeNear(frequency: RadiansPerSecond): Newtons {
    const bin = frequency / this.binWidth;
    return this.amplitudeAround(bin, Math.max(LOBE_BINS, NEARNESS * bin));
  }

  private amplitudeAround(centre: number, reach: number): Newtons {
    const { powers } = this;
    const last = Math.min(powers.length - 1, Math.round(centre + reach));
    let power = 0;
    for (let bin = Math.max(0, Math.round(centre - reach)); bin <= last; bin++) power += powers[bin] ?? 0;
    return Math.sqrt(power / LOBE_POWER);
  }

  private transform(feeds: SlidingWindow): void {
    const size = feeds.length;
    const { transform, hann, windowed, bins } = planFor(size);
    const mean = feeds.sumOfValues(0, size) / size;
    for (let index = 0; index < size; index++) windowed[index] = (feeds.value(index) - mean) * (hann[index] ?? 0);
    transform.realTransform(bins, windowed);
    if (this.powers.length !== size / 2) this.powers = new Float64Array(size / 2);
    for (let bin = 0; bin < size / 2; bin++) {
      const real = (2 * (bins[2 * bin] ?? 0)) / size;
      const imaginary = (2 * (bins[2 * bin + 1] ?? 0)) / size;
      this.powers[bin] = real * real + imaginary * imaginary;
    }
  }
}

/** The highest bin up to `last`, if it is a peak that stands clear of the median of the bins around it. */
function lineIn(powers: Float64Array, last: number): number | undefined {
  let peak = LOWEST_BIN;
  for (let bin = peak; bin <= last; bin++) if ((powers[bin] ?? 0) > (powers[peak] ?? 0)) peak = bin;
  const height = powers[peak] ?? 0;
  const from = Math.max(0, peak - SURROUNDING_BINS);
  const to = Math.min(powers.length, peak + SURROUNDING_BINS + 1);
  let farBelow = 0;
  for (let bin = from; bin < to; bin++) if (height > PROMINENCE ** 2 * (powers[bin] ?? 0)) farBelow += 1;
  return height > (powers[peak - 1] ?? 0) && farBelow > (to - from) >> 1 ? peak : undefined;
}

function centreOf(powers: Float64Array, peak: number): number {
  let moment = 0;
  let total = 0;
  for (let offset = 0; offset <= 2 * LOBE_BINS; offset++) {
    const power = powers[peak - LOBE_BINS + offset] ?? 0;
    moment += power * offset;
    total += power;
  }
  return peak - LOBE_BINS + moment / total;
}

function planFor(size: number): Plan {
  let plan = plans.get(size);
  if (!plan) {
    const hann = Float64Array.from({ length: size }, (_, index) => 1 - Math.cos((2 * Math.PI * index) / size));
    plans.set(
      size,
      (plan = { transform: new FFT(size), hann, windowed: new Float64Array(size), bins: new Float64Array(2 * size) }),
    );
  }
  return plan;
}
