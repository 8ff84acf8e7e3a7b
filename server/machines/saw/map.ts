import { sawModesOf } from "../../physics/saw/modes";
import { toRpm, type Kelvin } from "../../physics/si";
import { at } from "../../physics/sequence";
import { RIM_RISE_CHANNEL } from "../channels";
import { show } from "../display";
import { mapOf, type StabilityMap } from "../map/stability-map";
import type { CriticalZone } from "../picture";
import { checked, type WhatIf } from "../study";
import type { Surfaces } from "../surfaces";
import { bladeStability, type BladeStability } from "./limits";
import type { Saw } from "./schema";

/** An edge is where the running speed equals its own limit, which halving finds to a fraction of a pixel. */
const EDGE_PASSES = 13;
const HOTTEST_SHOWN: Kelvin = 150;

export async function mapSaw(saw: Saw, surfaces: Surfaces, whatIf: WhatIf): Promise<StabilityMap> {
  checked(whatIf, {});
  const { blade, maxSpeed } = saw;
  return mapBlade(saw, bladeStability(saw, await surfaces("saw", { blade, maxSpeed })), hottestOf(saw));
}

/** A little past the rise that buckles the blade, which is as far as a map need go. */
export function hottestOf({ blade }: Saw): Kelvin {
  return Math.min(HOTTEST_SHOWN, ...sawModesOf(blade)(0).map((mode) => 1.15 * mode.bucklingRise()));
}

export function mapBlade({ blade, maxSpeed }: Saw, stability: BladeStability, hottest: Kelvin): StabilityMap {
  const edgeOf = (index: number, load: Kelvin): CriticalZone => {
    const zoneAt = (rpm: number): CriticalZone => at(stability.zonesAt({ rpm, load }), index);
    let [safe, unsafe] = [0, 1.5 * toRpm(maxSpeed)];
    for (let pass = 0; pass < EDGE_PASSES; pass++) {
      const middle = (safe + unsafe) / 2;
      if (zoneAt(middle).fromRpm > middle) safe = middle;
      else unsafe = middle;
    }
    return { ...zoneAt(safe), fromRpm: safe };
  };
  const size = `${show(1e3 * blade.diameter, "mm")} by ${show(1e3 * blade.thickness, "mm")}`;
  return mapOf(stability, {
    caption: `For a blade of ${size}, on a collar of ${show(1e3 * blade.collarDiameter, "mm")}.`,
    load: { label: "Rim above air", unit: "K", series: RIM_RISE_CHANNEL, from: 0, to: hottest },
    zonesAt: (load) => [edgeOf(0, load), edgeOf(1, load)],
  });
}
