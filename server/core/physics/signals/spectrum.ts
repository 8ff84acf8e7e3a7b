import type { Hertz } from "../si";
import { powerOfTwoFrom, powersOf } from "./fourier";
import { centred } from "./statistics";

export interface Signal {
  values: Float64Array;
  rate: Hertz;
}

export interface FrequencyBand {
  from: Hertz;
  to: Hertz;
}

/** One-sided and Hann-windowed, scaled so that a tone that falls on a bin reads its own amplitude. */
export interface Spectrum {
  amplitudes: Float64Array;
  /** From one bin to the next. */
  step: Hertz;
  /** One over the signal's duration. It is coarser than `step` where the signal was padded. */
  resolution: Hertz;
}

export interface Peak {
  hertz: Hertz;
  amplitude: number;
}

/** A Hann window takes in noise from this many resolutions. */
const NOISE_WIDTH = 1.5;

export function spectrumOf({ values, rate }: Signal): Spectrum {
  const { length } = values;
  const windowed = centred(values);
  applyHann(windowed);
  const size = powerOfTwoFrom(length);
  const amplitudes = powersOf(windowed, size);
  // The window halves a tone, and the negative frequencies hold the other half of what is left.
  for (let i = 0; i < amplitudes.length; i++) amplitudes[i] = (4 / length) * Math.sqrt(amplitudes[i] ?? 0);
  return { amplitudes, step: rate / size, resolution: rate / length };
}

/** Multiplies by sin²(πi/n). Turning a phasor step by step is several times quicker than a sine for each value. */
function applyHann(values: Float64Array): void {
  const [stepCos, stepSin] = [Math.cos(Math.PI / values.length), Math.sin(Math.PI / values.length)];
  for (let i = 0, cos = 1, sin = 0; i < values.length; i++) {
    values[i] = (values[i] ?? 0) * sin * sin;
    const nextCos = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = nextCos;
  }
}

/** The tone behind a bin that stands above both its neighbours. Between two bins it would read up to 15 % low. */
export function peakAt({ amplitudes, step, resolution }: Spectrum, bin: number): Peak | undefined {
  const [left = Infinity, top = 0, right = Infinity] = [amplitudes[bin - 1], amplitudes[bin], amplitudes[bin + 1]];
  if (top <= left || top < right) return undefined;
  const [fall, otherFall] = [Math.log(top / left), Math.log(top / right)];
  // The top of a parabola through the three logarithms.
  const bins = (fall - otherFall) / (2 * (fall + otherFall));
  const offset = Number.isFinite(bins) ? bins * step : 0;
  return { hertz: bin * step + offset, amplitude: top / hannGain(offset / resolution) };
}

/** What a Hann window passes of a tone that is `offset` resolutions away. */
function hannGain(offset: number): number {
  return offset === 0 ? 1 : Math.sin(Math.PI * offset) / (Math.PI * offset * (1 - offset ** 2));
}

/** In m/s, from the spectrum of an acceleration in m/s². */
export function rmsVelocity({ amplitudes, step, resolution }: Spectrum, { from, to }: FrequencyBand): number {
  let squares = 0;
  const last = Math.min(amplitudes.length - 1, Math.floor(to / step));
  for (let bin = Math.max(1, Math.ceil(from / step)); bin <= last; bin++) {
    squares += ((amplitudes[bin] ?? 0) / (2 * Math.PI * bin * step)) ** 2 / 2;
  }
  return Math.sqrt((squares * step) / (NOISE_WIDTH * resolution));
}
