import type { Machine } from "../../core/machines/kinds";
import { isSplined, type Blade } from "../../core/physics/saw/blade";
import { FEWEST_CRITICAL_DIAMETERS, sawModesOf } from "../../core/physics/saw/modes";
import { at, evenSteps, sum } from "../../core/physics/sequence";
import { toHertz } from "../../core/physics/si";
import type { Signal } from "../../core/physics/signals/spectrum";
import { readWav } from "../../inputs/recordings/formats/wav";
import { InputError } from "../../lib/errors";
import { criticalsOf } from "./blade";
import { ringingTones } from "./ringing";

export const LARGEST_TAP_TEST = { bytes: 16 * 1024 * 1024, refusal: "a tap test is at most 16 MiB" };

/** How far a tone may lie from the pattern, as a share of it. */
const TOLERANCE = 0.035;
/** Teeth, slots and the true thickness move all the modes alike. */
const SCALES = evenSteps(0.92, 1.08, 32);
const TENSIONINGS = evenSteps(-0.2, 0.8, 100);
/** These lie below every mode with a nodal circle, so they ring alone. The pattern rests on them. */
const KEY_MODES = [2, 3, 4];
/** In modes that fit. The pattern has two free numbers, so three tones can fit it by chance. */
const LEAST_SCORE = 3.5;
/** In modes that fit. Another reading of the tones that comes closer than this leaves the matter open. */
const CLEAR_LEAD = 1;

interface TappedMode {
  nodalDiameters: number;
  /** With no tensioning. */
  plainHz: number;
  measuredHz: number;
}

export interface TapTest {
  /** Every tone that rang. */
  tonesHz: number[];
  modes: TappedMode[];
  /** At top speed and the assumed rim rise: as the file stands, and with these modes as its `tapTest`. */
  criticalRpm: { before: number; after: number };
}

/** One way to give the tones their nodal diameters. */
interface Reading {
  score: number;
  /** By nodal diameters. */
  tones: (number | undefined)[];
}

/** Throws an `InputError` unless the tones fit this blade in one way only: a wrong mode would raise its limits. */
export function tapTestOf(saw: Machine, wav: Buffer): TapTest {
  if (saw.kind !== "saw") throw new InputError(`a tap test is for a saw, and ${saw.id} is a ${saw.kind} machine`);
  const patternAt = tensioningOf(saw.blade);
  const plain = patternAt(0);
  // A floating blade has no tone with fewer than two nodal diameters.
  const lowest = at(plain, isSplined(saw.blade) ? FEWEST_CRITICAL_DIAMETERS : 1);
  const tonesHz = ringingTones(loudestTrackOf(wav), 0.5 * lowest, 1.3 * Math.max(...plain)).map(({ hertz }) =>
    Number(hertz.toPrecision(4)),
  );
  if (tonesHz.length === 0) throw new InputError("nothing rings in this recording. Tap the blade near its rim.");

  const [best, ...others] = TENSIONINGS.map(patternAt)
    .flatMap((pattern) => SCALES.flatMap((scale) => readingOf(tonesHz, pattern, scale) ?? []))
    .sort((a, b) => b.score - a.score);
  const heard = `The tones are ${tonesHz.join(", ")} Hz.`;
  if (!best || best.score < LEAST_SCORE) {
    throw new InputError(
      `the tones do not fit this blade. Check its sizes, and tap it ${isSplined(saw.blade) ? "hanging free by its eye" : "clamped in its collar"}. ${heard}`,
    );
  }
  if (
    others.some(
      (other) => other.score > best.score - CLEAR_LEAD && KEY_MODES.some((n) => other.tones[n] !== best.tones[n]),
    )
  ) {
    throw new InputError(`the tones fit this blade in more than one way. Tap it again, at its very rim. ${heard}`);
  }

  const modes = plain.flatMap((plainHz, nodalDiameters) => {
    const measuredHz = best.tones[nodalDiameters];
    if (measuredHz === undefined) return [];
    // Where a mode with a nodal circle rings close by, either tone may be the one.
    const isAlone = !tonesHz.some((tone) => tone !== measuredHz && Math.abs(tone / measuredHz - 1) < 2 * TOLERANCE);
    return isAlone || KEY_MODES.includes(nodalDiameters) ? { nodalDiameters, plainHz, measuredHz } : [];
  });
  const tapTest = Object.fromEntries(modes.map((mode) => [mode.nodalDiameters, 2 * Math.PI * mode.measuredHz]));
  const rpmWith = (blade: Blade): number => at(criticalsOf(blade, saw.maxSpeed, saw.blade.assumedRimRise), 0).rpm;
  return { tonesHz, modes, criticalRpm: { before: rpmWith(saw.blade), after: rpmWith({ ...saw.blade, tapTest }) } };
}

/** As the machine file takes them. */
export function tapTestKey({ modes }: TapTest): Map<number, string> {
  return new Map(modes.map(({ nodalDiameters, measuredHz }) => [nodalDiameters, `${measuredHz} Hz`]));
}

function loudestTrackOf(wav: Buffer): Signal {
  const { rate, tracks } = readWav(wav);
  const energies = tracks.map((track) => track.reduce((total, value) => total + value * value, 0));
  if (!energies.every(Number.isFinite)) throw new InputError("the WAV file holds values that are not numbers");
  return { rate, values: Float64Array.from(at(tracks, energies.indexOf(Math.max(...energies)))) };
}

/**
 * Each mode's frequency in Hz, by nodal diameters, for a degree of tensioning. Rolling leaves the rim in tension, as
 * cooling it would. The degree is the share that this adds to the stiffness of the mode with three nodal diameters.
 */
function tensioningOf(blade: Blade): (degree: number) => number[] {
  const modes = sawModesOf({ ...blade, tapTest: {}, tensionedFor: undefined })(0).map(({ squaredFrequency }) => {
    const squared = squaredFrequency(0);
    return { squared, byCooling: squaredFrequency(-1) - squared };
  });
  const { squared, byCooling } = at(modes, 3);
  const doubling = squared / byCooling;
  return (degree) =>
    modes.map((mode) => toHertz(Math.sqrt(Math.max(0, mode.squared + degree * doubling * mode.byCooling))));
}

/** Modes with fewer than two nodal diameters set no limit, and lie too close together to be told apart. */
function readingOf(tonesHz: number[], pattern: number[], scale: number): Reading | undefined {
  const fits = pattern.map((hertz, nodalDiameters) => {
    const missOf = (tone: number): number => Math.abs(tone / (scale * hertz) - 1) / TOLERANCE;
    const tone = tonesHz.reduce((nearest, other) => (missOf(other) < missOf(nearest) ? other : nearest));
    const isFit = nodalDiameters >= FEWEST_CRITICAL_DIAMETERS && missOf(tone) < 1;
    return isFit ? { tone, score: 1 - missOf(tone) ** 2 } : undefined;
  });
  const tones = fits.map((fit) => fit?.tone);
  const keys = KEY_MODES.flatMap((n) => tones[n] ?? []);
  if (keys.length < KEY_MODES.length) return undefined;
  const strays = tonesHz.filter((tone) => tone > Math.min(...keys) && tone < Math.max(...keys) && !keys.includes(tone));
  // A thinner blade's third mode can pass for this one's second. Its own second then rings where none should.
  const next = tonesHz.findLast((tone) => tone < Math.min(...keys)) ?? Infinity;
  const isTooLow = next < 0.85 * scale * at(pattern, 1);
  return { score: sum(fits.map((fit) => fit?.score ?? 0)) - strays.length - Number(isTooLow), tones };
}
