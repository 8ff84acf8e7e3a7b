import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { toHertz } from "../../physics/si";
import type { LimitsView } from "../limits-view";
import { stringBasis } from "./basis";
import { blindSpotsOf } from "./blind-spots";
import { bitPulseOf, figuresOf } from "./figures";
import { criticalBands } from "./limits";
import type { LoadedString } from "./loaded-string";
import { outlookOf } from "./outlook";
import type { OperatingPoint } from "./rules";
import type { Scene } from "./scene";

/** A map is drawn again each time the bit has gone this many metres. */
const MAP_DEPTH_STEP = 0.25;

export function limitsViewOf(scene: Scene, hasOutlook: boolean): Partial<LimitsView> {
  const { point, activity, isOnBottom, position, planOrder, readings } = scene;
  const { string, rpm, load: feed } = point;
  const isLive = ["speed", "feed"].every((channel) => readings.fresh(channel) !== undefined);
  return {
    activity: activity ?? null,
    zones: string.zonesAt(point),
    bands: criticalBands(string.criticalZonesAt(point)),
    figures: figuresOf(scene),
    notices: [
      ...(readings.last("feed") === undefined ? [messageOf("drill.no-feed-yet")] : []),
      ...(position?.caveat === undefined ? [] : [position.caveat]),
      ...(isOnBottom && feed >= string.bucklingFeed ? [messageOf("drill.bowed")] : []),
    ],
    basis: [...stringBasis(string.drill), ...wallBasis(string, feed)],
    blind: blindSpotsOf(scene),
    outlook: isLive && hasOutlook ? outlookOf(scene) : [],
    setting: isLive && isOnBottom ? { rpm, load: feed } : null,
    mapQuery: mapQueryOf(point),
    planQuery: { ...planOrder, rods: string.rods },
  };
}

export function wallBasis(string: LoadedString, feed: number): Message[] {
  const { decked } = string.bending;
  if (!decked || !string.isOnWall(feed)) return [];
  return [messageOf("drill.on-wall", { isBowed: feed + string.conditions.torqueLoad >= decked.whole.bucklingFeed })];
}

/** In round figures, so that a map is drawn again only when it would look different. */
function mapQueryOf(point: OperatingPoint): Record<string, number> {
  const { drill, conditions, rods, bending } = point.string;
  const pulse = bitPulseOf(point);
  const isShareTelling = pulse?.isMeasured && point.load > 0.05 * drill.maxFeed;
  return {
    rods,
    ...(bending.decked && { depth: MAP_DEPTH_STEP * Math.round(conditions.depth / MAP_DEPTH_STEP) }),
    ...(isShareTelling && { pulsation: Math.min(100, Math.round((100 * pulse.force) / point.load)) }),
    ...(conditions.hammerRate !== drill.string.hammerRate && {
      hammerRate: Number(toHertz(conditions.hammerRate ?? 0).toPrecision(2)),
    }),
  };
}
