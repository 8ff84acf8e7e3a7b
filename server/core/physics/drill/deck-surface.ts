import { tabulate } from "../halving";
import { at } from "../sequence";
import type { Metres } from "../si";
import { slackFeed, type Beam } from "./beam";
import {
  FamilyMember,
  loadsBetween,
  modesBetween,
  feedAtShare,
  packedLoads,
  type BeamFamily,
  type Between,
  type Loads,
  type SlackCurve,
} from "./beam-family";
import { bendingOf, type BendingMode } from "./bending";
import {
  DECKED_MODES,
  SHORTEST_SPAN,
  spanAboveDeck,
  standingAt,
  wallFeedOf,
  type DeckedString,
  type Mast,
} from "./deck";
import { feedCurveOf, modesAt } from "./surface";

export interface DeckSurfaceOrder {
  beam: Beam;
  mast: Mast;
  /** The surface covers the depths from this one down. */
  shallowest: Metres;
}

/** A string's modes against depth and feed, so that no sample needs an eigenproblem. Plain data, to cross threads. */
export interface DeckSurface {
  /** The depth at which the head reaches the deck. */
  deepest: Metres;
  /** By depth. */
  whole: BeamFamily;
  /** By the logarithm of its length, since its frequencies go nearly as a power of that. */
  aboveDeck: BeamFamily | undefined;
}

/** Half-way between two knots, where a third is then put: the table is about four times as good. */
const TOLERANCE = { buckling: 6e-4, wall: 0.01, squared: 0.01, alongFeed: 4e-3 };
/** Of the way from slack to buckling. Modes are compared at these. */
const CHECKED_SHARES = [0, 0.5, 0.9];
/** No table is cut finer than this, in metres or as a share of a span. */
const FINEST = 0.004;
const HALF_WAY: Between = { index: 0, within: 0.5 };

export function buildDeckSurface({ beam, mast, shallowest }: DeckSurfaceOrder): DeckSurface {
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
  };
}

/** What `deckedString` gives, read off a surface. Its lists of modes are written over by the next call. */
export class TabledDeckedString implements DeckedString {
  readonly whole: FamilyMember;
  aboveDeck: Span | undefined;
  private readonly span: Span | undefined;
  private readonly deepest: Metres;

  constructor({ deepest, whole, aboveDeck }: DeckSurface, depth: Metres) {
    this.deepest = deepest;
    this.whole = new FamilyMember(whole);
    this.span = aboveDeck && new Span(aboveDeck);
    this.moveTo(depth);
  }

  get wallFeed(): number {
    return this.whole.wallFeed;
  }

  moveTo(depth: Metres): void {
    const length = this.deepest - depth;
    this.whole.moveTo(depth);
    this.aboveDeck = length >= SHORTEST_SPAN ? this.span : undefined;
    if (!this.aboveDeck) return;
    this.aboveDeck.length = length;
    this.aboveDeck.moveTo(Math.log(length));
  }
}

class Span extends FamilyMember {
  length: Metres = NaN;
}

function familyOf(corners: number[], beamAt: (place: number) => Beam, clearance?: Metres): BeamFamily {
  const loads = tabulate(
    corners,
    (place): Loads => {
      const beam = beamAt(place);
      const bending = bendingOf(beam, 1);
      const wall = clearance === undefined ? bending.bucklingFeed : wallFeedOf(beam, bending, clearance);
      return { slack: slackFeed(beam), wall, buckling: bending.bucklingFeed };
    },
    (low, { value }, high) => {
      const guess = loadsBetween(packedLoads([low.value, high.value]), HALF_WAY, { ...value });
      const errorIn = (key: "wall" | "buckling"): number =>
        Math.abs(guess[key] - value[key]) / (TOLERANCE[key] * (value.buckling - value.slack));
      return high.place - low.place < 2 * FINEST ? 0 : Math.max(errorIn("buckling"), errorIn("wall"));
    },
  );
  const curves = tabulate(
    corners,
    (place): SlackCurve => {
      const beam = beamAt(place);
      const [slack, bending] = [slackFeed(beam), bendingOf(beam, DECKED_MODES)];
      return { slack, curve: feedCurveOf(bending, slack, bending.bucklingFeed, TOLERANCE.alongFeed) };
    },
    (low, middle, high) => {
      const errors = CHECKED_SHARES.flatMap((share) => {
        const guess = modesBetween(modesOf(low.value, share), modesOf(high.value, share), HALF_WAY);
        return modesOf(middle.value, share).map(({ squared }, mode) => Math.abs(at(guess, mode).squared / squared - 1));
      });
      return high.place - low.place < 2 * FINEST ? 0 : Math.max(...errors) / TOLERANCE.squared;
    },
  );
  return {
    loadPlaces: Float64Array.from(loads.places),
    loads: packedLoads(loads.values),
    curvePlaces: Float64Array.from(curves.places),
    curves: curves.values,
  };
}

const modesOf = (knot: SlackCurve, share: number): BendingMode[] => modesAt(knot.curve, feedAtShare(knot, share));
