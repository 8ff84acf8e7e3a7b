import { tabulate, type Table } from "../halving";
import { at, lerp, locate } from "../sequence";
import type { Metres, Newtons } from "../si";
import { slackFeed, type Beam } from "./beam";
import { bendingOf, type BendingMode } from "./bending";
import {
  DECKED_MODES,
  SHORTEST_SPAN,
  spanAboveDeck,
  standingAt,
  wallFeedOf,
  type DeckedString,
  type Mast,
  type Modes,
} from "./deck";
import { regionTable, type RegionTable } from "./regions";
import { feedCurveOf, modesAt, type FeedCurve } from "./surface";

export interface DeckSurfaceOrder {
  beam: Beam;
  mast: Mast;
  /** The surface covers the depths from this one down. */
  shallowest: Metres;
  logDecrement: number;
}

/** The feeds at which a beam goes slack, meets the wall and buckles. */
interface Loads {
  slack: Newtons;
  wall: Newtons;
  buckling: Newtons;
}

/** A beam as the bit goes down. Mode 1 hangs on the buckling load as the feed nears it, so `loads` is the finer. */
interface Family {
  loads: Table<Loads>;
  curves: Table<{ slack: Newtons; curve: FeedCurve }>;
}

/** A string's modes against depth and feed, so that no sample needs an eigenproblem. Plain data, to cross threads. */
export interface DeckSurface {
  /** The depth at which the head reaches the deck. */
  deepest: Metres;
  /** By depth. */
  whole: Family;
  /** By the logarithm of its length, since its frequencies go nearly as a power of that. */
  aboveDeck: Family | undefined;
  regions: RegionTable;
}

/** Half-way between two knots, where a third is then put: the table is about four times as good. */
const TOLERANCE = { buckling: 6e-4, wall: 0.01, squared: 0.01, alongFeed: 4e-3 };
/** Of the way from slack to buckling. Modes are compared at these. */
const CHECKED_SHARES = [0, 0.5, 0.9];
/** No table is cut finer than this, in metres or as a share of a span. */
const FINEST = 0.004;

export function buildDeckSurface({ beam, mast, shallowest, logDecrement }: DeckSurfaceOrder): DeckSurface {
  const deepest = beam.length - mast.deck;
  const from = Math.min(shallowest, deepest - FINEST);
  // A support changes all at once as it leaves at the head, or passes the deck.
  const steps = [
    ...[mast.deck, ...mast.guides].map((support) => beam.length - SHORTEST_SPAN - support),
    ...beam.guides.map((guide) => guide - mast.deck),
  ].flatMap((depth) => [depth - FINEST / 2, depth + FINEST / 2]);
  const depths = [...new Set([from, ...steps.filter((depth) => depth > from && depth < deepest), deepest])];
  depths.sort((a, b) => a - b);

  const spans = depths.map((depth) => deepest - depth).filter((length) => length > SHORTEST_SPAN + FINEST / 4);
  function spanOf(logarithm: number): Beam {
    const span = spanAboveDeck(standingAt(beam, mast, deepest - Math.exp(logarithm)));
    if (!span) throw new RangeError("no span stands above the deck");
    return span;
  }
  return {
    deepest,
    whole: familyOf(depths, (depth) => standingAt(beam, mast, depth), mast.clearance),
    aboveDeck: spans.length < 2 ? undefined : familyOf(spans.map(Math.log).reverse(), spanOf),
    regions: regionTable(logDecrement),
  };
}

/** As `deckedString` gives it. */
export function deckedStringAt({ deepest, whole, aboveDeck }: DeckSurface, depth: Metres): DeckedString {
  const length = deepest - depth;
  const standing = memberOf(whole, depth);
  const span = aboveDeck && length >= SHORTEST_SPAN ? memberOf(aboveDeck, Math.log(length)) : undefined;
  return {
    whole: standing,
    wallFeed: standing.wallFeed,
    aboveDeck: span && { bucklingFeed: span.bucklingFeed, modesAt: span.modesAt, length },
  };
}

function familyOf(corners: number[], beamAt: (place: number) => Beam, clearance?: Metres): Family {
  const loads = tabulate(
    corners,
    (place): Loads => {
      const beam = beamAt(place);
      const bending = bendingOf(beam, 1);
      const wall = clearance === undefined ? bending.bucklingFeed : wallFeedOf(beam, bending, clearance);
      return { slack: slackFeed(beam), wall, buckling: bending.bucklingFeed };
    },
    (low, { value }, high) => {
      const guess = loadsBetween(low.value, high.value, 0.5);
      const errorIn = (key: "wall" | "buckling"): number =>
        Math.abs(guess[key] - value[key]) / (TOLERANCE[key] * (value.buckling - value.slack));
      return high.place - low.place < 2 * FINEST ? 0 : Math.max(errorIn("buckling"), errorIn("wall"));
    },
  );
  const curves = tabulate(
    corners,
    (place) => {
      const beam = beamAt(place);
      const [slack, bending] = [slackFeed(beam), bendingOf(beam, DECKED_MODES)];
      return { slack, curve: feedCurveOf(bending, slack, bending.bucklingFeed, TOLERANCE.alongFeed) };
    },
    (low, middle, high) => {
      const errors = CHECKED_SHARES.flatMap((share) => {
        const guess = modesBetween(modesOf(low.value, share), modesOf(high.value, share), 0.5);
        return modesOf(middle.value, share).map(({ squared }, mode) => Math.abs(at(guess, mode).squared / squared - 1));
      });
      return high.place - low.place < 2 * FINEST ? 0 : Math.max(...errors) / TOLERANCE.squared;
    },
  );
  return { loads, curves };
}

/** Two neighbours are compared at the same share of their own buckling loads, where their modes are alike. */
function memberOf({ loads, curves }: Family, place: number): Modes & { wallFeed: Newtons } {
  const { slack, wall, buckling } = loadsBetween(...around(loads, place));
  return {
    bucklingFeed: buckling,
    wallFeed: wall,
    modesAt(feed) {
      const [low, high, along] = around(curves, place);
      const share = (feed - slack) / (buckling - slack);
      return modesBetween(modesOf(low, share), modesOf(high, share), along);
    },
  };
}

function around<Value>({ places, values }: Table<Value>, place: number): [low: Value, high: Value, share: number] {
  const { index, share } = locate(places, place);
  return [at(values, index), at(values, index + 1), Math.max(0, Math.min(1, share))];
}

function modesOf({ slack, curve }: Family["curves"]["values"][number], share: number): BendingMode[] {
  return modesAt(curve, lerp(slack, curve.bucklingFeed, share));
}

function loadsBetween(low: Loads, high: Loads, share: number): Loads {
  const slack = lerp(low.slack, high.slack, share);
  const range = scaled(low.buckling - low.slack, high.buckling - high.slack, share);
  const shortOfBuckling = ({ slack, wall, buckling }: Loads): number => (buckling - wall) / (buckling - slack);
  const buckling = slack + range;
  return { slack, buckling, wall: buckling - range * lerp(shortOfBuckling(low), shortOfBuckling(high), share) };
}

function modesBetween(lows: BendingMode[], highs: BendingMode[], share: number): BendingMode[] {
  return lows.map((low, mode) => {
    const high = at(highs, mode);
    return {
      squared: scaled(low.squared, high.squared, share),
      slope: scaled(low.slope, high.slope, share),
      shareAboveDeck: lerp(low.shareAboveDeck, high.shareAboveDeck, share),
    };
  });
}

/** By ratio, as loads and frequencies change with a length. By difference where the sign changes. */
function scaled(from: number, to: number, share: number): number {
  return from * to > 0 ? from * Math.exp(share * Math.log(to / from)) : lerp(from, to, share);
}
