import { tabulate, type Table } from "../halving";
import { at, lerp, locate } from "../sequence";
import type { Newtons, RadiansPerSecond } from "../si";
import type { Beam } from "./beam";
import { bendingUpTo, type Bending, type BendingMode } from "./bending";
import { regionTable, type RegionTable } from "./regions";

export interface DrillSurfaceOrder {
  beam: Beam;
  maxFeed: Newtons;
  /** Modes that stay above this frequency do not matter. */
  reach: RadiansPerSecond;
  logDecrement: number;
}

/** A beam's bending modes against feed, so that no sample needs an eigenproblem. Plain data, to cross threads. */
export interface FeedCurve extends Table<BendingMode[]> {
  bucklingFeed: Newtons;
}

export interface DrillSurface extends FeedCurve {
  regions: RegionTable;
}

/** On Ω², so half of it on a frequency. */
const TOLERANCE = 5e-4;
/**
 * Just short of buckling, mode 1 is so low that a small error is a large share of it.
 * Past buckling the model is only a guide, and a long string's many modes make each knot slow.
 */
const MOST_HALVINGS = { straight: 5, atBuckling: 10, bowed: 3 };

/** Covers hold-back of `maxFeed` to a push of twice that. */
export function buildDrillSurface({ beam, maxFeed, reach, logDecrement }: DrillSurfaceOrder): DrillSurface {
  const curve = feedCurveOf(bendingUpTo(beam, reach, maxFeed), -maxFeed, 2 * maxFeed);
  return { ...curve, regions: regionTable(logDecrement) };
}

/** With knots closer where two modes trade shapes. */
export function feedCurveOf(bending: Bending, from: Newtons, to: Newtons, tolerance: number = TOLERANCE): FeedCurve {
  const { bucklingFeed } = bending;
  // A knot at the buckling load makes mode 1 vanish exactly there.
  const corners = [from, ...(bucklingFeed > from && bucklingFeed < to ? [bucklingFeed] : []), to];
  const table = tabulate(corners, bending.modesAt, (low, middle, high, halvings) => {
    const regime = high.place === bucklingFeed ? "atBuckling" : high.place < bucklingFeed ? "straight" : "bowed";
    const isClose = middle.value.every(({ squared }, mode) => {
      const guess = cubic(at(low.value, mode), at(high.value, mode), high.place - low.place, 0.5);
      const hasNoFrequency = squared < 0 && at(low.value, mode).squared <= 0;
      return hasNoFrequency || Math.abs(guess - squared) <= tolerance * Math.abs(squared);
    });
    // A cubic through two slopes is not misled by a point of inflection.
    return isClose || halvings >= MOST_HALVINGS[regime] ? 0 : Infinity;
  });
  return { ...table, bucklingFeed };
}

/** Lowest first. */
export function modesAt({ places, values, bucklingFeed }: FeedCurve, feed: Newtons): BendingMode[] {
  const { index, share } = locate(places, feed);
  const width = at(places, index + 1) - at(places, index);
  const highs = at(values, index + 1);
  const within = Math.max(0, Math.min(1, share));
  return at(values, index).map((low, mode) => {
    const high = at(highs, mode);
    const squared = cubic(low, high, width, share);
    const isBowed = mode === 0 && feed >= bucklingFeed;
    return {
      squared: isBowed ? Math.min(0, squared) : squared,
      slope: lerp(low.slope, high.slope, within),
      shareAboveDeck: lerp(low.shareAboveDeck, high.shareAboveDeck, within),
    };
  });
}

/** Null for a mode that has buckled. */
export const frequencyOf = ({ squared }: Pick<BendingMode, "squared">): RadiansPerSecond | null =>
  squared > 0 ? Math.sqrt(squared) : null;

/** Hermite between two knots, and along the tangent beyond them. */
function cubic(low: BendingMode, high: BendingMode, width: Newtons, s: number): number {
  if (s < 0) return low.squared + low.slope * width * s;
  if (s > 1) return high.squared + high.slope * width * (s - 1);
  const values = low.squared + (high.squared - low.squared) * s * s * (3 - 2 * s);
  return values + width * s * (1 - s) * (low.slope * (1 - s) - high.slope * s);
}
