import { GridCursor } from "../grid-cursor";
import { tabulate } from "../halving";
import { at, lerp } from "../sequence";
import type { Newtons, RadiansPerSecond } from "../si";
import type { Beam } from "./beam";
import { bendingUpTo, type Bending, type BendingMode } from "./bending";

export interface DrillSurfaceOrder {
  beam: Beam;
  maxFeed: Newtons;
  /** Modes that stay above this frequency do not matter. */
  reach: RadiansPerSecond;
}

/** A beam's bending modes against feed, so that no sample needs an eigenproblem. Plain data, to cross threads. */
export interface FeedCurve {
  bucklingFeed: Newtons;
  feeds: Float64Array;
  /** By feed, then by mode: its `squared`, `slope` and `shareAboveDeck`. As objects they take four times the room. */
  modes: Float64Array;
}

const NUMBERS_OF_MODE = 3;

/** On Ω², so half of it on a frequency. */
const TOLERANCE = 5e-4;
/**
 * Just short of buckling, mode 1 is so low that a small error is a large share of it.
 * Past buckling the model is only a guide, and a long string's many modes make each knot slow.
 */
const MOST_HALVINGS = { straight: 5, atBuckling: 10, bowed: 3 };

/** Covers hold-back of `maxFeed` to a push of twice that. */
export function buildDrillSurface({ beam, maxFeed, reach }: DrillSurfaceOrder): FeedCurve {
  return feedCurveOf(bendingUpTo(beam, reach, maxFeed), -maxFeed, 2 * maxFeed);
}

/** With knots closer where two modes trade shapes. */
export function feedCurveOf(bending: Bending, from: Newtons, to: Newtons, tolerance: number = TOLERANCE): FeedCurve {
  const { bucklingFeed } = bending;
  // A knot at the buckling load makes mode 1 vanish exactly there.
  const corners = [from, ...(bucklingFeed > from && bucklingFeed < to ? [bucklingFeed] : []), to];
  const table = tabulate(corners, bending.modesAt, (low, middle, high, halvings) => {
    const regime = high.place === bucklingFeed ? "atBuckling" : high.place < bucklingFeed ? "straight" : "bowed";
    const isClose = middle.value.every(({ squared }, mode) => {
      const [from, to, width] = [at(low.value, mode), at(high.value, mode), high.place - low.place];
      const guess = cubic(from.squared, from.slope, to.squared, to.slope, width, 0.5);
      const hasNoFrequency = squared < 0 && from.squared <= 0;
      return hasNoFrequency || Math.abs(guess - squared) <= tolerance * Math.abs(squared);
    });
    // A cubic through two slopes is not misled by a point of inflection.
    return isClose || halvings >= MOST_HALVINGS[regime] ? 0 : Infinity;
  });
  const modes = table.values.flat().flatMap(({ squared, slope, shareAboveDeck }) => [squared, slope, shareAboveDeck]);
  return { bucklingFeed, feeds: Float64Array.from(table.places), modes: Float64Array.from(modes) };
}

/** Reads modes off curves, each time into the same list. */
export class CurveReader {
  private readonly modes: BendingMode[] = [];
  private readonly cursor = new GridCursor();

  /** Lowest first. */
  modesAt(curve: FeedCurve, feed: Newtons): BendingMode[] {
    this.cursor.place = feed;
    return this.read(curve);
  }

  private read({ feeds, modes: knots, bucklingFeed }: FeedCurve): BendingMode[] {
    this.cursor.seekIn(feeds);
    const { place: feed, index, share, within } = this.cursor;
    const width = (feeds[index + 1] ?? NaN) - (feeds[index] ?? NaN);
    const stride = (knots.length / feeds.length) | 0;
    let low = index * stride;
    for (const mode of resized(this.modes, (stride / NUMBERS_OF_MODE) | 0)) {
      const high = low + stride;
      const lowSlope = knots[low + 1] ?? NaN;
      const highSlope = knots[high + 1] ?? NaN;
      const squared = cubic(knots[low] ?? NaN, lowSlope, knots[high] ?? NaN, highSlope, width, share);
      const isBowed = low === index * stride && feed >= bucklingFeed;
      mode.squared = isBowed ? Math.min(0, squared) : squared;
      mode.slope = lerp(lowSlope, highSlope, within);
      mode.shareAboveDeck = lerp(knots[low + 2] ?? NaN, knots[high + 2] ?? NaN, within);
      low += NUMBERS_OF_MODE;
    }
    return this.modes;
  }
}

export const modesAt = (curve: FeedCurve, feed: Newtons): BendingMode[] => new CurveReader().modesAt(curve, feed);

/** The list, with so many modes to write into. */
function resized(modes: BendingMode[], count: number): BendingMode[] {
  while (modes.length < count) modes.push({ squared: NaN, slope: NaN, shareAboveDeck: NaN });
  if (modes.length > count) modes.length = count;
  return modes;
}

/** Null for a mode that has buckled. */
export const frequencyOf = ({ squared }: Pick<BendingMode, "squared">): RadiansPerSecond | null =>
  squared > 0 ? Math.sqrt(squared) : null;

/** Hermite between two knots, and along the tangent beyond them. */
function cubic(low: number, lowSlope: number, high: number, highSlope: number, width: Newtons, s: number): number {
  if (s < 0) return low + lowSlope * width * s;
  if (s > 1) return high + highSlope * width * (s - 1);
  return low + (high - low) * s * s * (3 - 2 * s) + width * s * (1 - s) * (lowSlope * (1 - s) - highSlope * s);
}
