import { z } from "zod";
import { readKindFlags } from "../../flags";
import { beamOf, leastRigidity, torqueCompression } from "../../physics/drill/beam";
import { bendingUpTo, type BendingMode } from "../../physics/drill/bending";
import { excitationDepth, unstableRegions } from "../../physics/drill/parametric";
import { lengthOf } from "../../physics/drill/string";
import { frequencyOf } from "../../physics/drill/surface";
import { torsionalFrequency } from "../../physics/drill/torsion";
import { toHertz, toRpm, type Newtons, type RadiansPerSecond } from "../../physics/si";
import { counted, show } from "../display";
import type { Analysis } from "../kind";
import { between, feedFlag, pulsation, speedFlag } from "../quantities";
import { zoneAt } from "../zones";
import type { CriticalZone, ParametricZone } from "../picture";
import { criticalZones, feedPriority, pumpedReachOf, reachOf } from "./limits";
import { LoadedString } from "./loaded-string";
import { mapString } from "./map";
import { rodCount, type Drill } from "./schema";
import { stringOf } from "./string-model";

const FEWEST_MODES_SHOWN = 3;

const drillFlags = z.object({
  feed: feedFlag.prefault("0 kN"),
  rods: z.string().transform(Number).pipe(rodCount).optional(),
  pulsation: pulsation.optional(),
  speed: speedFlag.optional(),
  torque: between("torque", "-1000 kN*m", "1000 kN*m").prefault("0 kN*m"),
});

export function analyzeDrill(drill: Drill, typed: object): Analysis {
  const flags = readKindFlags(drillFlags, typed, "drill");
  const { feed, rods = drill.string.rods, speed = drill.maxSpeed } = flags;
  const pulsing = flags.pulsation ?? drill.string.pulsation;
  const amplitude = "force" in pulsing ? pulsing.force : pulsing.share * Math.abs(feed);

  const reach = reachOf(drill, speed);
  const beam = beamOf(drill.string, rods);
  const torqueLoad = torqueCompression(leastRigidity(beam), flags.torque);
  const solved = bendingUpTo(beam, pumpedReachOf(drill, rods, speed), feed);
  const bucklingFeed = solved.bucklingFeed - torqueLoad;
  const bending = solved.modesAt(feed + torqueLoad);
  const frequencies = bending.map(frequencyOf);
  const bowed = frequencies[0] === null;
  const critical = criticalZones(frequencies, reach);
  const parametric = parametricZones(drill, bending, amplitude).filter(
    ({ fromRpm }) => fromRpm <= toRpm(Math.max(speed, drill.maxSpeed)),
  );

  const modesShown = Math.max(FEWEST_MODES_SHOWN, ...[...critical, ...parametric].map(({ mode }) => mode));
  const modes = frequencies.slice(0, modesShown).map((frequency, index) => ({
    mode: index + 1,
    frequencyHz: frequency && toHertz(frequency),
    criticalRpm: frequency && toRpm(frequency),
    beyondLinearModel: bowed,
  }));
  const zones = [...critical, ...parametric].sort((a, b) => a.fromRpm - b.fromRpm);
  const lengthM = lengthOf(drill.string, rods);
  const torsionalHz = toHertz(torsionalFrequency(drill.string, rods));

  return {
    setting: flags.speed === undefined ? undefined : { rpm: toRpm(speed), load: feed },
    async map(surfaces) {
      const { conditions } = await stringOf(drill, rods, surfaces);
      return mapString(new LoadedString(drill, { ...conditions, pulsation: pulsing, torqueLoad }));
    },
    json: {
      rods,
      lengthM,
      feedN: feed,
      pulsationN: amplitude,
      torqueLoadN: torqueLoad,
      bucklingFeedN: bucklingFeed,
      bowed,
      torsionalHz,
      modes,
      zones,
    },
    summary: [
      ["String", `${show(lengthM, "m")}, ${counted(rods, "rod")}`],
      ["Feed", `${show(feed, "N")}, pulsing by ${show(amplitude, "N")}`],
      ["Buckling load", show(bucklingFeed, "N") + (bowed ? "; past it, the modes are approximate" : "")],
      ["First torsional mode", `${torsionalHz.toPrecision(4)} Hz`],
      [
        `At ${show(toRpm(speed), "rpm")}`,
        verdict(feedVerdict(feed, bucklingFeed), speedVerdict(speed, critical, parametric)),
      ],
    ],
    tables: [
      {
        title: "Bending modes",
        columns: ["mode", "frequency (Hz)", "critical speed (rpm)"],
        rows: modes.map(({ mode, frequencyHz, criticalRpm }) => [
          String(mode),
          frequencyHz?.toFixed(3) ?? "buckled",
          criticalRpm?.toFixed(1) ?? "none",
        ]),
      },
      {
        title: "Speeds to avoid",
        columns: ["from (rpm)", "to (rpm)", "why"],
        rows: zones.map((zone) => [
          zone.fromRpm.toFixed(1),
          zone.toRpm.toFixed(1),
          zone.kind === "parametric"
            ? `parametric resonance of mode ${zone.mode}, region ${zone.region}, at ${zone.order} blows a turn`
            : `critical speed of mode ${zone.mode}, ${zone.priority} alarm`,
        ]),
      },
    ],
  };
}

/** The speeds at which the bit, striking `order` times a turn, pumps a mode. */
function parametricZones({ string }: Drill, bending: BendingMode[], amplitude: Newtons): ParametricZone[] {
  return bending.flatMap((mode, index) => {
    if (mode.squared <= 0 || amplitude === 0) return [];
    const rpm = toRpm(Math.sqrt(mode.squared));
    return unstableRegions(excitationDepth(mode, amplitude), string.logDecrement).flatMap((edges, k) =>
      edges === null
        ? []
        : string.excitationOrders.map((order) => ({
            kind: "parametric" as const,
            mode: index + 1,
            region: k + 1,
            order,
            priority: "high" as const,
            fromRpm: (edges[0] * rpm) / order,
            toRpm: (edges[1] * rpm) / order,
          })),
    );
  });
}

function verdict(...faults: (string | undefined)[]): string {
  return faults.filter(Boolean).join(", and ") || "clear of every zone";
}

function feedVerdict(feed: Newtons, bucklingFeed: Newtons): string | undefined {
  const priority = feedPriority(feed, bucklingFeed);
  return priority ? { medium: "close to buckling", high: "bowed" }[priority] : undefined;
}

function speedVerdict(
  speed: RadiansPerSecond,
  critical: CriticalZone[],
  parametric: ParametricZone[],
): string | undefined {
  const rpm = toRpm(speed);
  const zone = zoneAt(critical, rpm);
  if (zone) return `in the ${zone.priority} zone of mode ${zone.mode}`;
  const region = parametric.find(({ fromRpm, toRpm }) => rpm >= fromRpm && rpm <= toRpm);
  return region && `in parametric region ${region.region} of mode ${region.mode}`;
}
