import { messageOf } from "../../../shared/messages/catalogue";
import { fromHertz, toRpm } from "../../physics/si";
import { MOST_RODS } from "../channels";
import { mapOf, markAt, topRpmOf, type Span, type StabilityMap } from "../map/stability-map";
import { hazardOf } from "../stability";
import { checked, type WhatIf } from "../study";
import type { Surfaces } from "../surfaces";
import { LoadedString } from "./loaded-string";
import { endOfRod, rodsFor } from "./rods";
import { DEEPEST_HOLE, type Drill } from "./schema";
import { shallowestOf, stringOf } from "./string-model";

export const MAP_RANGES = {
  rods: [1, MOST_RODS],
  depth: [0, DEEPEST_HOLE],
  pulsation: [0, 100],
  hammerRate: [0, 1000],
} satisfies Parameters<typeof checked>[1];

/** Takes `rods`, `depth` in metres, `pulsation` in percent and `hammerRate` in hertz. */
export async function mapDrill(drill: Drill, surfaces: Surfaces, whatIf: WhatIf): Promise<StabilityMap> {
  return mapString(await stringIf(drill, surfaces, checked(whatIf, MAP_RANGES)));
}

export async function stringIf(drill: Drill, surfaces: Surfaces, whatIf: WhatIf): Promise<LoadedString> {
  const { string } = drill;
  const { pulsation, hammerRate, depth } = whatIf;
  const rods = string.singlePass
    ? string.rods
    : Math.round(whatIf.rods ?? (depth === undefined ? string.rods : rodsFor(string, depth)));
  // A depth that these rods cannot be at gives way to the nearest that they can.
  const within =
    depth === undefined
      ? undefined
      : Math.max(shallowestOf(string, rods, true), Math.min(depth, endOfRod(string, rods, string.deck)));
  const { conditions } = await stringOf(drill, rods, surfaces, within);
  return new LoadedString(drill, {
    ...conditions,
    ...(pulsation !== undefined && { pulsation: { share: pulsation / 100 } }),
    ...(hammerRate !== undefined && { hammerRate: hammerRate > 0 ? fromHertz(hammerRate) : undefined }),
  });
}

/** It shows hold-back for a string that its own weight bows. */
export function mapString(string: LoadedString): StabilityMap {
  const { drill, conditions, rods, bucklingFeed, wallFeed } = string;
  const holdsBack = wallFeed < 0 || (bucklingFeed < 0 && !drill.string.allowBowed);
  const [from, to] = [holdsBack ? -drill.maxFeed : 0, 1.1 * drill.maxFeed];
  const depth = string.bending.decked && conditions.depth;
  const wall = markAt(wallFeed, "Above this, on the wall", topRpmOf(drill.maxSpeed));
  return mapOf({
    maxSpeed: drill.maxSpeed,
    spansAt: (feed) => spansOf(string, feed),
    caption: messageOf("map.string", { rods, depth, pulsation: conditions.pulsation }),
    load: { label: "Feed", unit: "N", series: "feed", from, to },
    lines: wallFeed > from && wallFeed < to ? [wall] : [],
  });
}

export function spansOf(string: LoadedString, feed: number): Span[] {
  const setting = { rpm: toRpm(string.maxSpeed), load: feed };
  return [
    ...string.zonesAt(setting).map((zone) => {
      const key = zone.kind === "parametric" ? String(zone.order) : "";
      return { ...hazardOf(zone), key, from: zone.fromRpm, to: zone.toRpm };
    }),
    ...string.loadHazardsAt(setting, 0).map((hazard) => ({ ...hazard, key: "", from: 0, to: Infinity })),
  ];
}
