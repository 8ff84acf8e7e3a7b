import { fromRpm, toHertz } from "../../physics/si";
import { trendForecast } from "../forecast";
import type { Readings } from "../kind";
import { EMPTY_PICTURE, type Forecast, type Picture } from "../picture";
import { hazardsAt, zoneWords } from "../stability";
import { counted, show } from "../display";
import { blindSpotsOf } from "./blind-spots";
import { bitPulseOf, figuresOf } from "./figures";
import { criticalBands } from "./limits";
import type { LoadedString } from "./loaded-string";
import { isTurning, type OperatingPoint } from "./rules";
import type { DrillSignals } from "./signals";
import type { Shaft } from "./stick-slip-meter";
import { adviceFor } from "./ways-out";

/** All that is known of a rig at one moment. */
export interface Scene {
  point: OperatingPoint;
  /** The string with one more rod, once its surface is built. */
  longer: LoadedString | undefined;
  shaft: Shaft;
  signals: DrillSignals;
  readings: Readings;
}

export function pictureOf(scene: Scene): Picture {
  const { point, readings } = scene;
  const { string, rpm, load: feed } = point;
  const isLive = ["speed", "feed"].every((channel) => readings.fresh(channel) !== undefined);
  return {
    ...EMPTY_PICTURE,
    zones: string.zonesAt(point),
    bands: criticalBands(string.criticalZonesAt(point)),
    figures: figuresOf(scene),
    notices: [
      ...(readings.last("feed") === undefined ? ["No feed has arrived, so the zones are drawn for none."] : []),
      ...(fromRpm(rpm) > 1.05 * string.maxSpeed ? ["The speed is above this rig's top speed."] : []),
      ...(feed >= string.bucklingFeed ? ["The string is bowed. Its remaining critical speeds are approximate."] : []),
    ],
    blind: blindSpotsOf(scene),
    outlook: isLive ? [...trendsOf(scene), ...nextRodOf(scene)] : [],
    setting: isLive ? { rpm, load: feed } : null,
    mapQuery: mapQueryOf(point),
  };
}

/** In round figures, so that a map is drawn again only when it would look different. */
function mapQueryOf(point: OperatingPoint): Record<string, number> {
  const { drill, conditions } = point.string;
  const pulse = bitPulseOf(point);
  const isShareTelling = pulse?.isMeasured && point.load > 0.05 * drill.maxFeed;
  return {
    rods: conditions.rods,
    ...(isShareTelling && { pulsation: Math.min(100, Math.round((100 * pulse.force) / point.load)) }),
    ...(conditions.hammerRate !== drill.string.hammerRate && {
      hammerRate: Number(toHertz(conditions.hammerRate ?? 0).toPrecision(2)),
    }),
  };
}

function trendsOf({ point, signals: { drifts } }: Scene): Forecast[] {
  if (!isTurning(point) && drifts.load.rate === 0) return [];
  return trendForecast(point.string, {
    now: point,
    rates: { rpm: isTurning(point) ? drifts.rpm.rate : 0, load: drifts.load.rate },
    load: { noun: "the feed", unit: "N", most: point.string.drill.maxFeed },
  });
}

/** With a depth, it shows over the last half of a rod, and stays while the rig stands to add the next. */
function nextRodOf({ point, longer, signals }: Scene): Forecast[] {
  const { drill, conditions } = point.string;
  const left = signals.counter.rods === undefined ? undefined : signals.counter.leftOn(conditions.rods);
  const setting = isTurning(point) ? point : signals.lastDrilling;
  if (!longer || !setting || (left ?? 0) > drill.string.rod.length / 2) return [];
  const [hazard] = hazardsAt(longer, setting);
  if (!hazard) return [];
  const when = left === undefined ? "If a rod is added" : `The next rod is due in ${show(left, "m")}`;
  return [
    {
      cause: "next-rod",
      seconds: null,
      isNear: left !== undefined,
      message:
        `${when}: on ${counted(longer.conditions.rods, "rod")}, ${show(setting.rpm, "rpm")} and ` +
        `${show(setting.load, "N")} will be in ${zoneWords(hazard)}.`,
      advice: `On that rod: ${adviceFor(longer, setting).replace(/^./, (first) => first.toLowerCase())}`,
    },
  ];
}
