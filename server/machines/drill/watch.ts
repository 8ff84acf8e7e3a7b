import { beamOf } from "../../physics/drill/beam";
import { lengthOf } from "../../physics/drill/string";
import { frequenciesAt } from "../../physics/drill/surface";
import { fromRpm, toRpm, type Newtons } from "../../physics/si";
import { criticalSpeedChannel } from "../channels";
import { blind, type Inputs, type Readings, type Watch } from "../kind";
import { SurfaceSlot } from "../surface-slot";
import type { Surfaces } from "../surfaces";
import { isAtRest } from "../zones";
import { EMPTY_PICTURE, type CriticalZone as Zone, type Picture } from "../picture";
import { criticalBands, criticalZones, reachOf } from "./limits";
import { bucklingRule, criticalSpeedRule, type OperatingPoint } from "./rules";
import type { Drill } from "./schema";
import { TurnAverage } from "./turn-average";

export function drillInputs({ maxSpeed, maxFeed, string }: Drill): Inputs {
  const fastest = 3 * toRpm(maxSpeed);
  return {
    speed: { believable: [-fastest, fastest] },
    // Too much feed raises an alarm of its own, so only hold-back needs a bound.
    feed: { believable: [-10 * maxFeed, Infinity] },
    rods: { standIn: string.rods },
  };
}

export function watchDrill(drill: Drill, surfaces: Surfaces): Watch {
  const feedAverage = new TurnAverage();
  const slot = new SurfaceSlot(surfaces, "drill", (rods: number) => ({
    beam: beamOf(drill.string, rods),
    maxFeed: drill.maxFeed,
    reach: reachOf(drill),
  }));

  return {
    needs: () => ["speed", "feed"],

    observe({ time, values }, readings) {
      if (values.feed !== undefined) feedAverage.add(time, values.feed, readings.fresh("speed") ?? 0);
    },

    // A string does not change while its counter is quiet, so an old count beats the file's.
    prepare: (readings) => slot.fill(Math.max(1, Math.round(readings.last("rods") ?? drill.string.rods))),

    assess(readings) {
      if (!slot.held) return blind(slot.whyEmpty);
      const { key: rods, surface } = slot.held;
      const feed = feedAverage.mean ?? readings.last("feed") ?? 0;
      const rpm = Math.abs(readings.last("speed") ?? 0);
      const zonesAt = (load: Newtons): Zone[] =>
        criticalZones(frequenciesAt(surface, load), reachOf(drill, fromRpm(rpm)));
      const zones = zonesAt(feed);
      const point: OperatingPoint = { rpm, feed, rods, zones, zonesAt, bucklingFeed: surface.bucklingFeed };

      const knowsFeed = readings.fresh("feed") !== undefined;
      const knowsSpeed = readings.fresh("speed") !== undefined;
      const canJudgeSpeed = knowsSpeed && (knowsFeed || isAtRest(rpm, drill.maxSpeed));
      return {
        findings: [
          ...(knowsFeed ? [bucklingRule(drill, point)] : []),
          ...(canJudgeSpeed ? [criticalSpeedRule(drill, point)] : []),
        ],
        computed: () =>
          knowsFeed ? Object.fromEntries(zones.map((zone) => [criticalSpeedChannel(zone.mode), zone.criticalRpm])) : {},
        picture: () => pictureOf(drill, point, readings),
      };
    },
  };
}

function pictureOf(
  drill: Drill,
  { rpm, feed, rods, bucklingFeed, zones }: OperatingPoint,
  readings: Readings,
): Picture {
  const oldCount = readings.last("rods") === undefined ? "from the machine file" : "as last sent";
  const rodsNote = readings.fresh("rods") === undefined ? oldCount : undefined;
  return {
    ...EMPTY_PICTURE,
    zones,
    bands: criticalBands(zones),
    figures: [
      { name: "rods", label: "Rods", value: rods, unit: "", note: rodsNote },
      { name: "length", label: "String length", value: lengthOf(drill.string, rods), unit: "m" },
      { name: "bucklingFeed", label: "Buckling load", value: bucklingFeed, unit: "N" },
    ],
    notices: [
      ...(readings.last("feed") === undefined ? ["No feed has arrived, so the zones are drawn for none."] : []),
      ...(fromRpm(rpm) > 1.05 * drill.maxSpeed ? ["The speed is above this rig's top speed."] : []),
      ...(feed >= bucklingFeed ? ["The string is bowed. Its remaining critical speeds are approximate."] : []),
    ],
  };
}
