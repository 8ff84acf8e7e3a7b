import { GridCursor } from "../grid-cursor";
import { at, lerp } from "../sequence";
import type { Newtons } from "../si";
import type { BendingMode } from "./bending";
import type { Modes } from "./deck";
import { CurveReader, type FeedCurve } from "./surface";

/** The feeds at which a beam goes slack, meets the wall and buckles. */
export interface Loads {
  slack: Newtons;
  wall: Newtons;
  buckling: Newtons;
}

export interface SlackCurve {
  slack: Newtons;
  curve: FeedCurve;
}

/** A beam as the bit goes down. Mode 1 hangs on the buckling load as the feed nears it, so `loads` is the finer table. */
export interface BeamFamily {
  loadPlaces: Float64Array;
  /** As `packedLoads` gives them. */
  loads: Float64Array;
  curvePlaces: Float64Array;
  curves: SlackCurve[];
}

/** A place between the knot at `index` and the next. */
export type Between = Readonly<Pick<GridCursor, "index" | "within">>;

const NUMBERS_OF_LOADS = 3;

/** The slack feed, the range from there to buckling, and the share of that range by which the wall comes sooner. */
export const packedLoads = (all: Loads[]): Float64Array =>
  Float64Array.from(
    all.flatMap(({ slack, wall, buckling }) => [slack, buckling - slack, (buckling - wall) / (buckling - slack)]),
  );

/** One beam of a family, between its knots. It allocates nothing as it moves. */
export class FamilyMember implements Modes {
  private readonly loads: Loads = { slack: NaN, wall: NaN, buckling: NaN };
  private readonly lower = new CurveReader();
  private readonly higher = new CurveReader();
  /** They follow the two readers, which write into the same lists each time. */
  private modes: ModeBetween[] | undefined;
  private readonly amongLoads = new GridCursor();
  private readonly amongCurves = new GridCursor();

  constructor(private readonly family: BeamFamily) {}

  get bucklingFeed(): Newtons {
    return this.loads.buckling;
  }

  get wallFeed(): Newtons {
    return this.loads.wall;
  }

  moveTo(place: number): void {
    this.amongLoads.place = this.amongCurves.place = place;
    this.seek();
  }

  /** Two neighbours are compared at the same share of their own buckling loads, where their modes are alike. */
  modesAt(feed: Newtons): BendingMode[] {
    const { curves } = this.family;
    const { index } = this.amongCurves;
    const low = curves[index];
    const high = curves[index + 1];
    if (!low || !high) throw new RangeError("a family of beams needs two knots");
    const { slack, buckling } = this.loads;
    const share = (feed - slack) / (buckling - slack);
    const lows = this.lower.modesAt(low.curve, feedAtShare(low, share));
    const highs = this.higher.modesAt(high.curve, feedAtShare(high, share));
    this.modes ??= modesBetween(lows, highs, this.amongCurves);
    for (const mode of this.modes) mode.refresh();
    return this.modes;
  }

  private seek(): void {
    const { family, amongLoads } = this;
    amongLoads.seekIn(family.loadPlaces);
    this.amongCurves.seekIn(family.curvePlaces);
    loadsBetween(family.loads, amongLoads, this.loads);
  }
}

/** Of the way from slack to buckling. */
export const feedAtShare = ({ slack, curve }: SlackCurve, share: number): Newtons =>
  lerp(slack, curve.bucklingFeed, share);

export function loadsBetween(packed: Float64Array, { index, within: share }: Between, into: Loads): Loads {
  const low = index * NUMBERS_OF_LOADS;
  const high = low + NUMBERS_OF_LOADS;
  const range = scaled(packed[low + 1] ?? NaN, packed[high + 1] ?? NaN, share);
  into.slack = lerp(packed[low] ?? NaN, packed[high] ?? NaN, share);
  into.buckling = into.slack + range;
  into.wall = into.buckling - range * lerp(packed[low + 2] ?? NaN, packed[high + 2] ?? NaN, share);
  return into;
}

/** A mode of a beam between two others. Its slope is worked out only when asked for, which is seldom. */
class ModeBetween implements BendingMode {
  squared = NaN;
  shareAboveDeck = NaN;

  constructor(
    private readonly low: BendingMode,
    private readonly high: BendingMode,
    private readonly between: Between,
  ) {
    this.refresh();
  }

  get slope(): number {
    return scaled(this.low.slope, this.high.slope, this.between.within);
  }

  refresh(): void {
    const { low, high } = this;
    const share = this.between.within;
    this.squared = scaled(low.squared, high.squared, share);
    this.shareAboveDeck = lerp(low.shareAboveDeck, high.shareAboveDeck, share);
  }
}

export const modesBetween = (lows: BendingMode[], highs: BendingMode[], between: Between): ModeBetween[] =>
  lows.map((low, mode) => new ModeBetween(low, at(highs, mode), between));

/** By ratio, as loads and frequencies change with a length. By difference where the sign changes. */
function scaled(from: number, to: number, share: number): number {
  return from * to > 0 ? from * Math.exp(share * Math.log(to / from)) : lerp(from, to, share);
}
