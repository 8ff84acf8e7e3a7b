import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** From 0 up to 1. */
export function seeded(seed = 1) {
  const generator = xoroshiro128plus(seed);
  return () => uniformFloat64(generator);
}
