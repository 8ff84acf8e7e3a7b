import { at, lerp, locate } from "../sequence";
import type { Newtons, RadiansPerSecond } from "../si";
import { leastRigidity, type Beam } from "./beam";
import { bendingUpTo, type BendingMode } from "./bending";
import { regionTable, type RegionTable } from "./regions";

export interface DrillSurfaceOrder {
  beam: Beam;
  maxFeed: Newtons;
  /** Modes that stay above this frequency do not matter. */
  reach: RadiansPerSecond;
  logDecrement: number;
}

/** A beam's bending modes against feed, so that no sample needs an eigenproblem. Plain data, to cross threads. */
export interface DrillSurface {
  bucklingFeed: Newtons;
  feeds: Newtons[];
  modes: BendingMode[][];
  regions: RegionTable;
  /** EI of the most slender section. */
  rigidity: number;
}

/** On Ω², so half of it on a frequency. */
const TOLERANCE = 5e-4;
/**
 * Just short of buckling, mode 1 is so low that a small error is a large share of it.
 * Past buckling the model is only a guide, and a long string's many modes make each knot slow.
 */
const MOST_HALVINGS = { straight: 5, atBuckling: 10, bowed: 3 };

interface Knot {
  feed: Newtons;
  modes: BendingMode[];
}

/** Covers hold-back of `maxFeed` to a push of twice that, with knots closer where two modes trade shapes. */
export function buildDrillSurface({ beam, maxFeed, reach, logDecrement }: DrillSurfaceOrder): DrillSurface {
  const { bucklingFeed, modesAt: solve } = bendingUpTo(beam, reach, maxFeed);
  const knotAt = (feed: Newtons): Knot => ({ feed, modes: solve(feed) });

  const knotsAfter = (low: Knot, high: Knot, halvings: number): Knot[] => {
    const middle = knotAt((low.feed + high.feed) / 2);
    const close = middle.modes.every(({ squared }, mode) => {
      const guess = cubic(at(low.modes, mode), at(high.modes, mode), high.feed - low.feed, 0.5);
      const hasNoFrequency = squared < 0 && at(low.modes, mode).squared <= 0;
      return hasNoFrequency || Math.abs(guess - squared) <= TOLERANCE * Math.abs(squared);
    });
    const regime = high.feed === bucklingFeed ? "atBuckling" : high.feed < bucklingFeed ? "straight" : "bowed";
    if (close || halvings >= MOST_HALVINGS[regime]) return [middle, high];
    return [...knotsAfter(low, middle, halvings + 1), ...knotsAfter(middle, high, halvings + 1)];
  };

  // A knot at the buckling load makes mode 1 vanish exactly there.
  const inRange = bucklingFeed > -maxFeed && bucklingFeed < 2 * maxFeed;
  const corners = [-maxFeed, ...(inRange ? [bucklingFeed] : []), 2 * maxFeed].map(knotAt);
  const knots = [at(corners, 0), ...corners.slice(1).flatMap((high, i) => knotsAfter(at(corners, i), high, 0))];
  return {
    bucklingFeed,
    feeds: knots.map(({ feed }) => feed),
    modes: knots.map(({ modes }) => modes),
    regions: regionTable(logDecrement),
    rigidity: leastRigidity(beam),
  };
}

/** Lowest first. */
export function modesAt(surface: DrillSurface, feed: Newtons): BendingMode[] {
  const { index, share } = locate(surface.feeds, feed);
  const width = at(surface.feeds, index + 1) - at(surface.feeds, index);
  const highs = at(surface.modes, index + 1);
  return at(surface.modes, index).map((low, mode) => {
    const high = at(highs, mode);
    const squared = cubic(low, high, width, share);
    const isBowed = mode === 0 && feed >= surface.bucklingFeed;
    const slope = lerp(low.slope, high.slope, Math.max(0, Math.min(1, share)));
    return { squared: isBowed ? Math.min(0, squared) : squared, slope };
  });
}

/** Null for a mode that has buckled. */
export const frequencyOf = ({ squared }: BendingMode): RadiansPerSecond | null =>
  squared > 0 ? Math.sqrt(squared) : null;

/** Hermite between two knots, and along the tangent beyond them. */
function cubic(low: BendingMode, high: BendingMode, width: Newtons, s: number): number {
  if (s < 0) return low.squared + low.slope * width * s;
  if (s > 1) return high.squared + high.slope * width * (s - 1);
  const values = low.squared + (high.squared - low.squared) * s * s * (3 - 2 * s);
  return values + width * s * (1 - s) * (low.slope * (1 - s) - high.slope * s);
}
