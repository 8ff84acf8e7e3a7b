import { lowestEigenpairs, plus, scaledToPeak, type Eigenpair } from "../eigen";
import { at } from "../sequence";
import type { Metres, Newtons, RadiansPerSecond } from "../si";
import { compressionFromWeight, leastRigidity, type Beam } from "./beam";
import { assemble } from "./elements";
import { meshOf } from "./mesh";

export interface BendingMode {
  /** Ω². Squared, because a buckled mode has a negative one and no frequency. */
  squared: number;
  /** dΩ²/dF, which is negative: feed softens every mode. */
  slope: number;
}

export interface Bending {
  /** The feed, where it is measured, at which mode 1 reaches zero. Negative if the string's weight alone bows it. */
  bucklingFeed: Newtons;
  modesAt: (feed: Newtons) => BendingMode[];
  /** Each mode's deflection by height above the bit, scaled so that its furthest swing is 1. */
  shapesAt: (feed: Newtons) => [height: Metres, deflection: number][][];
}

/** Few modes serve a blasthole string, and the cost grows with their cube. */
const MODE_COUNTS = [4, 8, 16];
export const MOST_MODES = 24;

/** The lowest `count` bending modes of a beam, by finite elements. */
export function bendingOf(beam: Beam, count: number): Bending {
  const mesh = meshOf(beam, count);
  const { K, G, M, free } = assemble(beam, mesh);
  const rigidity = leastRigidity(beam);
  const mass = Math.min(...beam.segments.map((segment) => segment.massPerLength));
  const eulerLoad = (Math.PI / beam.length) ** 2 * rigidity;
  const weightLoad = Math.max(compressionFromWeight(beam, 0), compressionFromWeight(beam, beam.length));

  function solve(feed: Newtons): Eigenpair[] {
    // Under compression N no Ω² lies below −N²/(4·EI·ρA).
    const floor = -((Math.max(0, feed + weightLoad) + eulerLoad) ** 2) / (4 * rigidity * mass);
    return lowestEigenpairs(plus(K, -feed, G), M, floor, count);
  }

  return {
    // A string that is in tension all along cannot buckle.
    bucklingFeed: at(lowestEigenpairs(K, G, -weightLoad - eulerLoad, 1), 0).value,
    modesAt: (feed) =>
      solve(feed).map(({ value, vector }) => {
        const shape = vector();
        return { squared: value, slope: -shape.dot(G.mmul(shape)) };
      }),
    shapesAt: (feed) =>
      solve(feed).map(({ vector }) => {
        const shape = vector().to1DArray();
        const deflections = scaledToPeak(mesh.nodes.map((_, node) => shape[free.indexOf(2 * node)] ?? 0));
        return deflections.map((deflection, node) => [at(mesh.nodes, node), deflection]);
      }),
  };
}

/** With as many modes as it takes for the highest to lie above `frequency` at `feed`, up to 24. */
export function bendingUpTo(beam: Beam, frequency: RadiansPerSecond, feed: Newtons): Bending {
  for (const count of MODE_COUNTS) {
    const bending = bendingOf(beam, count);
    if (at(bending.modesAt(feed), count - 1).squared > frequency ** 2) return bending;
  }
  return bendingOf(beam, MOST_MODES);
}
