import { dot } from "../band-matrix";
import { scaledToPeak } from "../eigen";
import { lowestEigenpairs, type BandEigenpair } from "../lanczos";
import { at } from "../sequence";
import type { Metres, Newtons, RadiansPerSecond } from "../si";
import { leastRigidity, slackFeed, type Beam } from "./beam";
import { assemble, type Shape } from "./elements";
import { meshOf } from "./mesh";

export interface BendingMode {
  /** Ω². Squared, because a buckled mode has a negative one and no frequency. */
  squared: number;
  /** dΩ²/dF, which is negative: feed softens every mode. */
  slope: number;
  /** Its furthest swing above the deck, as a share of that and the furthest in the hole. 0 with no deck. */
  shareAboveDeck: number;
}

export interface Bending {
  /** The feed, where it is measured, at which mode 1 reaches zero. Negative if the string's weight alone bows it. */
  bucklingFeed: Newtons;
  modesAt: (feed: Newtons) => BendingMode[];
  /** Each mode's deflection by height above the bit, scaled so that its furthest swing is 1. */
  shapesAt: (feed: Newtons) => Shape[];
  /** The furthest that its weight across it bends the string below the deck. Infinite once it has buckled. */
  sagAt: (feed: Newtons) => Metres;
}

/** Few modes serve a blasthole string, and more take longer. */
const MODE_COUNTS = [4, 8, 16];
export const MOST_MODES = 24;

/** The lowest `count` bending modes of a beam, by finite elements. */
export function bendingOf(beam: Beam, count: number): Bending {
  const mesh = meshOf(beam, count);
  const { K, G, M, sideLoad, shapeOf } = assemble(beam, mesh);
  const rigidity = leastRigidity(beam);
  const mass = Math.min(...beam.segments.map((segment) => segment.massPerLength));
  const eulerLoad = (Math.PI / beam.length) ** 2 * rigidity;
  const weightLoad = -slackFeed(beam);
  const { deck } = beam;

  function solve(feed: Newtons): BandEigenpair[] {
    // Under compression N no Ω² lies below −N²/(4·EI·ρA).
    const floor = -((Math.max(0, feed + weightLoad) + eulerLoad) ** 2) / (4 * rigidity * mass);
    return lowestEigenpairs(K.plus(-feed, G), M, floor, count);
  }

  return {
    // A string that is in tension all along cannot buckle.
    bucklingFeed: at(lowestEigenpairs(K, G, -weightLoad - eulerLoad, 1), 0).value,
    modesAt: (feed) =>
      solve(feed).map(({ value, vector }) => {
        const shape = vector();
        const shareAboveDeck = deck === undefined ? 0 : shareAbove(shapeOf(shape), deck);
        return { squared: value, slope: -dot(shape, G.times(shape)), shareAboveDeck };
      }),
    shapesAt: (feed) =>
      solve(feed).map(({ vector }) => {
        const shape = shapeOf(vector());
        const deflections = scaledToPeak(shape.map(([, deflection]) => deflection));
        return shape.map(([height], index) => [height, at(deflections, index)]);
      }),
    sagAt(feed) {
      const bent = K.plus(-feed, G).solver();
      return bent ? furthestSwing(shapeOf(bent(sideLoad)), 0, deck ?? Infinity) : Infinity;
    },
  };
}

function shareAbove(shape: Shape, height: Metres): number {
  const above = furthestSwing(shape, height, Infinity);
  return above / (above + furthestSwing(shape, 0, height));
}

function furthestSwing(shape: Shape, from: Metres, to: Metres): number {
  let furthest = 0;
  for (const [height, deflection] of shape)
    if (height >= from && height <= to) furthest = Math.max(furthest, Math.abs(deflection));
  return furthest;
}

/** With as many modes as it takes for the highest to lie above `frequency` at `feed`, up to 24. */
export function bendingUpTo(beam: Beam, frequency: RadiansPerSecond, feed: Newtons): Bending {
  for (const count of MODE_COUNTS) {
    const bending = bendingOf(beam, count);
    if (at(bending.modesAt(feed), count - 1).squared > frequency ** 2) return bending;
  }
  return bendingOf(beam, MOST_MODES);
}
