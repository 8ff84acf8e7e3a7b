import { at, evenSteps, lerp } from "../../physics/sequence";
import type { Kelvin } from "../../physics/si";
import { RIM_RISE_CHANNEL } from "../channels";
import { mapOf, topRpmOf, type Span, type StabilityMap } from "../map/stability-map";
import { hazardOf } from "../stability";
import { checked, type WhatIf } from "../study";
import type { Surfaces } from "../surfaces";
import { bladeStability, type BladeStability } from "./limits";
import type { Saw } from "./schema";

const HOTTEST_SHOWN: Kelvin = 200;
const SPEED_STEPS = 120;
const HALVINGS = 16;

export async function mapSaw(saw: Saw, surfaces: Surfaces, whatIf: WhatIf): Promise<StabilityMap> {
  checked(whatIf, {});
  const { blade, maxSpeed } = saw;
  return mapBlade(saw, bladeStability(saw, await surfaces("saw", { blade, maxSpeed })));
}

/**
 * The limit moves with the running speed, and a slow blade lets the heat further in, so one rise can be unsafe both
 * below and above a range of speed. Heat only ever makes things worse, so each edge is found along the rise.
 */
export function mapBlade({ blade, maxSpeed }: Saw, stability: BladeStability): StabilityMap {
  const speeds = evenSteps(0, 1, SPEED_STEPS).map((share) => share ** 1.5 * topRpmOf(maxSpeed));
  const edges = stability.zonesAt({ rpm: 0, load: 0 }).map((zone, index) => ({
    hazard: hazardOf(zone),
    rises: speeds.map((rpm) => firstRise((load) => at(stability.zonesAt({ rpm, load }), index).fromRpm <= rpm)),
  }));
  const hottest = Math.max(10, 1.15 * Math.max(...edges.flatMap(({ rises }) => rises)));
  const [diameter, thickness, collar] = [blade.diameter, blade.thickness, blade.collarDiameter].map(
    (metres) => `${Number((1e3 * metres).toPrecision(4))} mm`,
  );

  return mapOf({
    maxSpeed,
    caption: `For a blade of ${diameter} by ${thickness}, on a collar of ${collar}.`,
    load: { label: "Rim above air", unit: "K", series: RIM_RISE_CHANNEL, from: 0, to: hottest },
    spansAt: (load) =>
      edges.flatMap(({ hazard, rises }) => stretchesUnder(load, speeds, rises).map((span) => ({ ...hazard, ...span }))),
  });
}

/** It looks below zero too, so that an edge which leaves the map keeps its slope. */
function firstRise(isUnsafe: (rise: Kelvin) => boolean): Kelvin {
  let [safe, unsafe] = [-10, HOTTEST_SHOWN];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (safe + unsafe) / 2;
    if (isUnsafe(middle)) unsafe = middle;
    else safe = middle;
  }
  return unsafe;
}

/** The speeds at which an edge lies under this rise. */
function stretchesUnder(rise: Kelvin, speeds: number[], edge: Kelvin[]): Pick<Span, "key" | "from" | "to">[] {
  const ends = speeds.slice(1).flatMap((speed, i) => {
    const [before, after] = [at(edge, i), at(edge, i + 1)];
    return before < rise === after < rise ? [] : lerp(at(speeds, i), speed, (rise - before) / (after - before));
  });
  if (at(edge, 0) < rise) ends.unshift(0);
  return ends.flatMap((from, i) => {
    const to = ends[i + 1] ?? Infinity;
    return i % 2 === 0 ? [{ key: to === Infinity ? "fast" : String(i), from, to }] : [];
  });
}
