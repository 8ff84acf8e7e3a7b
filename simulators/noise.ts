import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** Each call gives a number between −1 and 1, most often near 0. */
export type Noise = () => number;

export function seededNoise(seed: number): Noise {
  const random = xoroshiro128plus(seed);
  // Its first numbers are much alike for small seeds.
  random.jump();
  return () => uniformFloat64(random) - uniformFloat64(random);
}

/** A value as a sensor gives it: off by up to `share` of itself, and to five figures. */
export const sensed = (value: number, share: number, noise: Noise): number =>
  Number((value * (1 + share * noise())).toPrecision(5));
