import { fromHertz, toRpm } from "../../physics/si";
import { MOST_RODS } from "../channels";
import { counted, show } from "../display";
import { mapOf, type Span, type StabilityMap } from "../map/stability-map";
import type { Pulsation } from "../quantities";
import { hazardOf } from "../stability";
import { checked, type WhatIf } from "../study";
import type { Surfaces } from "../surfaces";
import { LoadedString } from "./loaded-string";
import type { Drill } from "./schema";
import { stringOf } from "./string-model";

export const MAP_RANGES = { rods: [1, MOST_RODS], pulsation: [0, 100], hammerRate: [0, 1000] } satisfies Parameters<
  typeof checked
>[1];

/** Takes `rods`, `pulsation` in percent and `hammerRate` in hertz. */
export async function mapDrill(drill: Drill, surfaces: Surfaces, whatIf: WhatIf): Promise<StabilityMap> {
  return mapString(await stringIf(drill, surfaces, checked(whatIf, MAP_RANGES)));
}

export async function stringIf(drill: Drill, surfaces: Surfaces, whatIf: WhatIf): Promise<LoadedString> {
  const { rods = drill.string.rods, pulsation, hammerRate } = whatIf;
  const { conditions } = await stringOf(drill, Math.round(rods), surfaces);
  return new LoadedString(drill, {
    ...conditions,
    ...(pulsation !== undefined && { pulsation: { share: pulsation / 100 } }),
    ...(hammerRate !== undefined && { hammerRate: hammerRate > 0 ? fromHertz(hammerRate) : undefined }),
  });
}

export const pulsationWords = (pulsation: Pulsation): string =>
  "force" in pulsation ? show(pulsation.force, "N") : `${Math.round(100 * pulsation.share)} %`;

/** It shows hold-back for a string that its own weight bows. */
export function mapString(string: LoadedString): StabilityMap {
  const { drill, conditions, bucklingFeed } = string;
  const { pulsation, rods } = conditions;
  const from = bucklingFeed < 0 && !drill.string.allowBowed ? -drill.maxFeed : 0;
  return mapOf({
    maxSpeed: drill.maxSpeed,
    spansAt: (feed) => spansOf(string, feed),
    caption: `On ${counted(rods, "rod")}, with the feed pulsing by ${pulsationWords(pulsation)}.`,
    load: { label: "Feed", unit: "N", series: "feed", from, to: 1.1 * drill.maxFeed },
  });
}

function spansOf(string: LoadedString, feed: number): Span[] {
  const setting = { rpm: toRpm(string.maxSpeed), load: feed };
  return [
    ...string.zonesAt(setting).map((zone) => {
      const key = zone.kind === "parametric" ? String(zone.order) : "";
      return { ...hazardOf(zone), key, from: zone.fromRpm, to: zone.toRpm };
    }),
    ...string.loadHazardsAt(setting, 0).map((hazard) => ({ ...hazard, key: "", from: 0, to: Infinity })),
  ];
}
