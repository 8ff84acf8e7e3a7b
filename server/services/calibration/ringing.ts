import { at, medianOf } from "../../core/physics/sequence";
import { peakAt, spectrumOf, type Peak, type Signal, type Spectrum } from "../../core/physics/signals/spectrum";
import { centred } from "../../core/physics/signals/statistics";
import { InputError } from "../../lib/errors";

const USUAL_RING_SECONDS = 2;
/** Of the lowest tone that is looked for. A head saw's modes lie so low that they take longer to tell apart. */
const FEWEST_SWINGS = 24;
const SHORTEST_RING_SECONDS = 0.4;
/** Long enough to hold a swing of the slowest mode that matters. */
const BLOCK_SECONDS = 0.05;
/** Noise alone reaches about four times its median somewhere in a spectrum. */
const CLEAR_OF_NOISE = 6;
/** No blade is perfectly round, so each mode is a pair of tones about this close. */
const PAIR_WIDTH = 0.02;
/** A tone that keeps more than this from one half of the ring to the next is a hum, and not the blade. */
const STEADY = 0.98;

/** The tones between `lowest` and `highest` Hz that ring after the loudest tap, lowest first. */
export function ringingTones(signal: Signal, lowest: number, highest: number): Peak[] {
  const { rate } = signal;
  const ring = ringOf(signal, Math.max(USUAL_RING_SECONDS, FEWEST_SWINGS / lowest));
  // Silence before the tap puts it under the top of the window, so that the modes that die quickly are heard too.
  const padded = new Float64Array(2 * ring.length);
  padded.set(ring, ring.length);
  const spectrum = spectrumOf({ values: padded, rate });
  const half = ring.length >> 1;
  const early = spectrumOf({ values: ring.subarray(0, half), rate });
  const late = spectrumOf({ values: ring.subarray(half, 2 * half), rate });

  const tones: Peak[] = [];
  const lastBin = Math.min(highest / spectrum.step, spectrum.amplitudes.length);
  for (let bin = Math.ceil(lowest / spectrum.step); bin < lastBin; bin++) {
    const peak = peakAt(spectrum, bin);
    if (!peak) continue;
    const top = at(spectrum.amplitudes, bin);
    if (around(spectrum, peak.hertz, PAIR_WIDTH, 2).some((amplitude) => amplitude > top)) continue;
    if (top < CLEAR_OF_NOISE * medianOf(around(spectrum, peak.hertz, 0.25, 40))) continue;
    const [before, after] = [early, late].map((part) => Math.max(...around(part, peak.hertz, 0, 1)));
    if (Number(after) < STEADY * Number(before)) tones.push(peak);
  }
  return tones;
}

/** The amplitudes within a share of a frequency, and at least so many resolutions to each side. */
function around({ amplitudes, step, resolution }: Spectrum, hertz: number, share: number, least: number): Float64Array {
  const reach = Math.max(share * hertz, least * resolution);
  return amplitudes.subarray(Math.max(1, Math.floor((hertz - reach) / step)), Math.ceil((hertz + reach) / step) + 1);
}

/** From the loudest tap to the next. */
function ringOf({ values, rate }: Signal, longestSeconds: number): Float64Array {
  const sound = centred(values);
  const block = Math.ceil(BLOCK_SECONDS * rate);
  const loudness = Array.from({ length: Math.floor(sound.length / block) }, (_, index) =>
    sound.subarray(index * block, (index + 1) * block).reduce((most, value) => Math.max(most, Math.abs(value)), 0),
  );
  const loudest = loudness.reduce((most, level) => Math.max(most, level), 0);
  if (!(loudest > 0)) throw new InputError("the recording is silent");

  const from = Math.max(0, loudness.indexOf(loudest) - 1) * block;
  const start = from + sound.subarray(from).findIndex((value) => Math.abs(value) > loudest / 2);
  const firstQuiet = Math.floor(start / block) + 4;
  const nextTap = loudness.findIndex(
    (level, index) => index >= firstQuiet && level > 2 * Math.max(...loudness.slice(index - 3, index)),
  );
  const end = Math.min(start + Math.round(longestSeconds * rate), nextTap < 0 ? sound.length : (nextTap - 1) * block);
  if (end - start < SHORTEST_RING_SECONDS * rate) {
    throw new InputError("the blade has no time to ring: tap it once, and record for two seconds after that");
  }
  return centred(sound.subarray(start, end));
}
