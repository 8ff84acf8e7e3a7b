import { Matrix } from "ml-matrix";
import { lowestEigenpairs } from "../eigen";
import { at } from "../sequence";
import type { Newtons, RadiansPerSecond } from "../si";
import { compressionFromWeight, type Beam } from "./beam";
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
}

/** Few modes serve a blasthole string, and the cost grows with their cube. */
const MODE_COUNTS = [4, 8, 16];
const MOST_MODES = 24;

/** The lowest `count` bending modes of a beam, by finite elements. */
export function bendingOf(beam: Beam, count: number): Bending {
  const { K, G, M } = assemble(beam, meshOf(beam, count));
  const rigidity = Math.min(...beam.segments.map((segment) => segment.rigidity));
  const mass = Math.min(...beam.segments.map((segment) => segment.massPerLength));
  const eulerLoad = (Math.PI / beam.length) ** 2 * rigidity;
  const weightLoad = Math.max(compressionFromWeight(beam, 0), compressionFromWeight(beam, beam.length));

  return {
    // A string that is in tension all along cannot buckle.
    bucklingFeed: at(lowestEigenpairs(K, G, -weightLoad - eulerLoad, 1), 0).value,
    modesAt(feed) {
      // Under compression N no Ω² lies below −N²/(4·EI·ρA).
      const floor = -((Math.max(0, feed + weightLoad) + eulerLoad) ** 2) / (4 * rigidity * mass);
      return lowestEigenpairs(Matrix.sub(K, Matrix.mul(G, feed)), M, floor, count).map(({ value, vector }) => {
        const shape = vector();
        return { squared: value, slope: -shape.dot(G.mmul(shape)) };
      });
    },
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
