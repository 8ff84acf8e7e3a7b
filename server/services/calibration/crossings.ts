import { at, lerp, medianOf } from "../../core/physics/sequence";
import { SECOND } from "../../lib/time";
import type { Observation } from "./observations";

/** One pass of the speed through a peak of vibration. */
export interface Crossing {
  peak: Observation;
  isUpward: boolean;
  /** The speeds on the way in at which the vibration reached `FOOT` and `FLANK` of its peak. */
  footRpm: number;
  flankRpm: number;
}

/** A peak is clear if the vibration is under this share of it on both sides. */
const FOOT = 0.3;
/**
 * A lightly damped mode takes many turns to build up, so its peak comes late, by more the faster it is crossed.
 * It passes this share of its peak close to the resonance at any pace.
 */
const FLANK = 0.6;
/** As shares of the peak's speed: how far its feet may lie, and how far to each side it has to be the highest. */
const WIDEST = 0.3;
const ALONE_WITHIN = 0.08;
/** From one observation to the next. Anything faster could jump a higher peak. */
const LARGEST_STEP = 0.025;
const LONGEST_GAP = 30 * SECOND;
/** So that a steady day is not searched from each of its seconds. */
const LONGEST_SIDE = 1800;

export function crossingsIn(observations: Observation[]): Crossing[] {
  const smooth = observations.map((observation, index) => {
    const near = observations.slice(Math.max(0, index - 1), index + 2).filter((other) => follows(observation, other));
    return { ...observation, vibration: medianOf(near.map(({ vibration }) => vibration)) };
  });
  return smooth.flatMap((peak, index) => {
    const before = sideOf(smooth, index, -1);
    const after = before && sideOf(smooth, index, 1);
    if (!before || !after) return [];
    const isUpward = at(before, before.length - 1).rpm < peak.rpm;
    if (isUpward === at(after, after.length - 1).rpm < peak.rpm) return [];
    return { peak, isUpward, footRpm: rpmAt(before, FOOT), flankRpm: rpmAt(before, FLANK) };
  });
}

const follows = (one: Observation, other: Observation): boolean =>
  one.rods === other.rods && Math.abs(one.time - other.time) <= LONGEST_GAP;

/** From a peak out to quiet running at another speed. Undefined if anything on the way is higher, or was not seen. */
function sideOf(observations: Observation[], index: number, step: 1 | -1): Observation[] | undefined {
  const peak = at(observations, index);
  const side = [peak];
  while (side.length < LONGEST_SIDE) {
    const [last, next] = [at(side, side.length - 1), observations[index + step * side.length]];
    if (!next || !follows(last, next)) return undefined;
    // Of equal heights, the first is the peak.
    if (next.vibration > peak.vibration || (step < 0 && next.vibration === peak.vibration)) return undefined;
    const away = Math.abs(next.rpm / peak.rpm - 1);
    if (away > WIDEST || Math.abs(next.rpm - last.rpm) > LARGEST_STEP * peak.rpm) return undefined;
    side.push(next);
    if (away > ALONE_WITHIN && next.vibration < FOOT * peak.vibration) return side;
  }
  return undefined;
}

/** The speed at which the vibration first reaches a share of the peak, coming from the far end of a side. */
function rpmAt(side: Observation[], share: number): number {
  const level = share * at(side, 0).vibration;
  const index = side.findLastIndex(({ vibration }) => vibration >= level);
  const [inner, outer] = [at(side, index), at(side, index + 1)];
  return lerp(outer.rpm, inner.rpm, (level - outer.vibration) / (inner.vibration - outer.vibration));
}
