import { simulatedHousing } from "../../simulators/waveform";

const INCH = 0.0254;

/** Its lines are at 3.585, 5.415, 4.713 and 0.398 times the shaft. */
export const BEARING_6205 = { rollers: 9, rollerDiameter: 0.3126 * INCH, pitchDiameter: 1.537 * INCH, contactAngle: 0 };

export const MOTOR = `id: motor
kind: generic
bearings:
  - { name: drive end, rollers: 9, rollerDiameter: 0.3126 in, pitchDiameter: 1.537 in }
`;

/** The words that name each part. A message may match only one of them. */
const PART_WORDS = { outerRace: /outer/i, innerRace: /inner/i, roller: /ball|roll/i, cage: /cage/i };

export const partsNamedIn = ({ message, advice }) =>
  Object.keys(PART_WORDS).filter((part) => PART_WORDS[part].test(`${message} ${advice}`));

/** A sum of `[hertz, amplitude]` tones. */
export const tones = (seconds, rate, ...list) =>
  Float32Array.from({ length: Math.round(seconds * rate) }, (_, index) =>
    list.reduce((sum, [hertz, amplitude]) => sum + amplitude * Math.cos((2 * Math.PI * hertz * index) / rate), 0),
  );

/** The amplitude in m/s² of a tone that has this RMS velocity in mm/s. */
export const amplitudeFor = (velocity, hertz) => (velocity / 1000) * Math.SQRT2 * 2 * Math.PI * hertz;

/** A simulated accelerometer at 12 kHz on a 6205, unless it is told otherwise. */
export const housing = (changes = {}, seed = 1) =>
  simulatedHousing(
    { rate: 12_000, tones: [[1, 0.3]], noise: 0.5, resonance: 3100, bearing: BEARING_6205, ...changes },
    seed,
  );

/** Samples that each hold a block of `length` values, and `values` beside it. */
export function blocksOf(axes, { rate = 12_000, start, length = rate / 4, values = {} }) {
  return Array.from({ length: Math.ceil(axes[0].length / length) }, (_, index) => ({
    time: start + Math.round((1e6 * index * length) / rate),
    values,
    waveform: { rate, axes: axes.map((axis) => axis.subarray(index * length, (index + 1) * length)) },
  }));
}
