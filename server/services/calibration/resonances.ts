import { at, medianOf, sum } from "../../core/physics/sequence";
import type { Micros } from "../../lib/time";
import { crossingsIn, type Crossing } from "./crossings";
import type { Observation } from "./observations";

/** A speed at which the machine was seen to resonate. */
export interface Resonance {
  rpm: number;
  load: number;
  rods: number;
  /** Of the bit, on a rig with a deck. */
  depth?: number;
  /** At its highest. */
  vibration: number;
  crossings: number;
  lastSeen: Micros;
}

/** Crossed in one direction only, a peak has to rise within this share of its speed for its flank to place it. */
const SHARP = 0.06;
/** A peak comes late on the way up and on the way down, by up to half this share of its speed. */
const SAME_PEAK = 0.2;
/** As shares of a resonance's speed: what counts as running on it, and as running beside it. */
const ON = 0.01;
const BESIDE = [0.07, 0.25] as const;
/** How many times more the machine has to shake on it than beside it, as a rule and not just once. */
const CONTRAST = 2;
/** In metres: peaks that are further apart in depth are not one, and a speed is swept within the second. */
const [SAME_DEPTH, NEARBY_DEPTH] = [0.5, 2];

/** The best attested first. Loads that differ by no more than `sameLoad` count as one. */
export function resonancesIn(observations: Observation[], sameLoad: number): Resonance[] {
  const isAlike = (one: Pick<Observation, "rods" | "load" | "depth">, other: Observation, within: number): boolean =>
    one.rods === other.rods &&
    Math.abs(one.load - other.load) <= sameLoad &&
    Math.abs((one.depth ?? 0) - (other.depth ?? 0)) <= within;

  const groups: Crossing[][] = [];
  for (const crossing of crossingsIn(observations).sort((a, b) => b.peak.vibration - a.peak.vibration)) {
    const group = groups.find(
      ([first]) => first && isAlike(first.peak, crossing.peak, SAME_DEPTH) && isSamePeak(first, crossing),
    );
    if (group) group.push(crossing);
    else groups.push([crossing]);
  }

  return groups
    .flatMap((group) => resonanceOf(group) ?? [])
    .filter((resonance) =>
      standsOut(
        resonance,
        observations.filter((seen) => isAlike(resonance, seen, NEARBY_DEPTH)),
      ),
    )
    .sort((a, b) => b.crossings - a.crossings || b.vibration - a.vibration);
}

/** In a long history, vibration that only wanders will sometimes peak as the speed passes by. */
function standsOut({ rpm }: Resonance, observations: Observation[]): boolean {
  const usualAt = (from: number, to: number): number => {
    const levels = observations
      .filter((seen) => seen.rpm > from * rpm && seen.rpm < to * rpm)
      .map((seen) => seen.vibration);
    return levels.length === 0 ? NaN : medianOf(levels);
  };
  const [near, far] = BESIDE;
  return usualAt(1 - ON, 1 + ON) > CONTRAST * Math.max(usualAt(1 - far, 1 - near), usualAt(1 + near, 1 + far));
}

const isSamePeak = (one: Crossing, other: Crossing): boolean => Math.abs(one.peak.rpm / other.peak.rpm - 1) < SAME_PEAK;

/** Whatever shifts the flank on the way up shifts it the other way on the way down, so the two are averaged. */
function resonanceOf(group: Crossing[]): Resonance | undefined {
  const ways = [true, false]
    .map((isUpward) => group.filter((crossing) => crossing.isUpward === isUpward).map(({ flankRpm }) => flankRpm))
    .filter((flanks) => flanks.length > 0);
  if (ways.length === 1 && !group.every(isTelling)) return undefined;
  const peaks = group.map(({ peak }) => peak);
  return {
    rpm: sum(ways.map(medianOf)) / ways.length,
    load: medianOf(peaks.map(({ load }) => load)),
    rods: at(peaks, 0).rods,
    depth: at(peaks, 0).depth,
    vibration: medianOf(peaks.map(({ vibration }) => vibration)),
    crossings: group.length,
    lastSeen: Math.max(...peaks.map(({ time }) => time)),
  };
}

/** A resonance is sharp, and has a long foot. A spell of hard rock sets in all at once. */
function isTelling({ footRpm, flankRpm, peak }: Crossing): boolean {
  const [foot, top] = [Math.abs(flankRpm - footRpm), Math.abs(peak.rpm - flankRpm)];
  return top < SHARP * peak.rpm && foot > Math.max(0.7 * top, 0.008 * peak.rpm);
}
