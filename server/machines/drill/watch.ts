import { beamOf } from "../../physics/drill/beam";
import { lengthOf } from "../../physics/drill/string";
import { frequenciesAt } from "../../physics/drill/surface";
import { criticalSpeedChannel } from "../channels";
import { blind, type Picture, type Readings, type Watch } from "../kind";
import { SurfaceSlot } from "../surface-slot";
import type { Surfaces } from "../surfaces";
import { isAtRest } from "../zones";
import { criticalBands, criticalZones, reachOf } from "./limits";
import { bucklingRule, criticalSpeedRule, type OperatingPoint } from "./rules";
import type { Drill } from "./schema";
import { TurnAverage } from "./turn-average";

export function watchDrill(drill: Drill, surfaces: Surfaces): Watch {
  const reach = reachOf(drill);
  const feedAverage = new TurnAverage();
  const slot = new SurfaceSlot(surfaces, "drill", (rods: number) => ({
    beam: beamOf(drill.string, rods),
    maxFeed: drill.maxFeed,
    reach,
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
      const zones = criticalZones(frequenciesAt(surface, feed), reach);
      const rpm = Math.abs(readings.last("speed") ?? 0);
      const point: OperatingPoint = { rpm, feed, rods, zones, bucklingFeed: surface.bucklingFeed };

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

function pictureOf(drill: Drill, { feed, rods, bucklingFeed, zones }: OperatingPoint, readings: Readings): Picture {
  const rodsNote = readings.last("rods") === undefined ? "from the machine file" : undefined;
  return {
    zones,
    bands: criticalBands(zones),
    figures: [
      { name: "rods", label: "Rods", value: rods, unit: "", note: rodsNote },
      { name: "length", label: "String length", value: lengthOf(drill.string, rods), unit: "m" },
      { name: "bucklingFeed", label: "Buckling load", value: bucklingFeed, unit: "N" },
    ],
    notices: [
      ...(readings.last("feed") === undefined ? ["No feed has arrived, so the zones are drawn for none."] : []),
      ...(feed >= bucklingFeed ? ["The string is bowed. Its remaining critical speeds are approximate."] : []),
    ],
  };
}
