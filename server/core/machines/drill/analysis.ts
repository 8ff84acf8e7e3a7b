import { z } from "zod";
import { InputError } from "../../../lib/errors";
import { readKindFlags } from "../../../lib/flags";
import { counted } from "../../../shared/display";
import { word } from "../../../shared/messages/wording";
import { UNIT_SYSTEMS, type Units } from "../../../shared/unit-systems";
import { beamOf, leastRigidity, torqueCompression } from "../../physics/drill/beam";
import { bendingOf } from "../../physics/drill/bending";
import { DECKED_MODES, type DeckedString } from "../../physics/drill/deck";
import { excitationDepth, unstableRegions } from "../../physics/drill/parametric";
import { lengthOf } from "../../physics/drill/string";
import { frequencyOf } from "../../physics/drill/surface";
import { torsionalFrequency } from "../../physics/drill/torsion";
import { at } from "../../physics/sequence";
import { toHertz, toRpm, toRpmAsWritten, type Newtons } from "../../physics/si";
import type { Analysis } from "../kind";
import type { ParametricZone } from "../limits-view";
import { between, feedFlag, pulsation, speedFlag } from "../quantities";
import { feedVerdict, modeTable, spanWords, speedVerdict, verdict, zoneTable, type Span } from "./analysis-text";
import { stringBasis } from "./basis";
import { criticalZones, reachOf } from "./limits";
import { LoadedString } from "./loaded-string";
import { mapString } from "./map";
import { planHole, planOrderOf, rodsInPlan } from "./plan";
import { mapPlan } from "./plan-drawing";
import { planTable } from "./plan-table";
import { endOfRod, rodsFor } from "./rods";
import { DEEPEST_HOLE, holeDepth, rodCount, type Drill } from "./schema";
import { solvedBending, standingBeam } from "./solved-string";
import { placeOf, type StringMode } from "./string-bending";
import { rodStringsNow, stringOf } from "./string-model";

const FEWEST_MODES_SHOWN = 3;

const drillFlags = z.object({
  feed: feedFlag.optional(),
  rods: z.string().transform(Number).pipe(rodCount).optional(),
  depth: between("length", "0 m", `${DEEPEST_HOLE} m`).optional(),
  holeDepth: holeDepth.optional(),
  pulsation: pulsation.optional(),
  speed: speedFlag.optional(),
  torque: between("torque", "-1000 kN*m", "1000 kN*m").prefault("0 kN*m"),
});

export function analyzeDrill(asFiled: Drill, typed: object, units: Units = UNIT_SYSTEMS.metric): Analysis {
  const flags = readKindFlags(drillFlags, typed, "drill");
  const drill = { ...asFiled, string: { ...asFiled.string, pulsation: flags.pulsation ?? asFiled.string.pulsation } };
  const { string } = drill;
  const { feed = 0, speed = drill.maxSpeed } = flags;
  const { rods = flags.depth === undefined ? string.rods : rodsFor(string, flags.depth) } = flags;
  const { depth = endOfRod(string, rods) } = flags;
  const reach = endOfRod(string, rods, string.deck);
  const lengthM = lengthOf(string, rods);
  const amplitude = "force" in string.pulsation ? string.pulsation.force : string.pulsation.share * Math.abs(feed);

  const torqueLoad = torqueCompression(leastRigidity(beamOf(string, rods)), flags.torque);
  const load = feed + torqueLoad;
  const bending = solvedBending(drill, { rods, depth, feed, speed });
  const { decked } = bending;
  const judged = bending.modesAt(load);
  const critical = criticalZones(judged, reachOf(drill, speed));
  const parametric = parametricZones(drill, judged, amplitude).filter(
    ({ fromRpm }) => fromRpm <= toRpm(Math.max(speed, drill.maxSpeed)),
  );
  const zones = [...critical, ...parametric].sort((a, b) => a.fromRpm - b.fromRpm);

  const whole: Pick<StringMode, "frequency" | "place">[] =
    decked?.whole.modesAt(load).map((mode) => ({ frequency: frequencyOf(mode), place: placeOf(mode) })) ?? judged;
  const bucklingFeed = (decked?.whole ?? bending).bucklingFeed - torqueLoad;
  const bowed = at(whole, 0).frequency === null;
  const onWall = load >= (decked?.wallFeed ?? Infinity);
  const modesShown = Math.max(FEWEST_MODES_SHOWN, ...zones.map(({ mode }) => mode));
  const modes = whole.slice(0, modesShown).map(({ frequency, place }, index) => ({
    mode: index + 1,
    frequencyHz: frequency && toHertz(frequency),
    criticalRpm: frequency && toRpm(frequency),
    beyondLinearModel: bowed || onWall,
    place,
  }));
  const torsionalHz = toHertz(torsionalFrequency(string, rods));
  const sagM = decked && !bowed ? bendingOf(standingBeam(string, rods, depth), DECKED_MODES).sagAt(load) : undefined;
  const aboveDeck = decked && spanOf(decked, load, torqueLoad);

  const order = planOrderOf(drill, {
    feed: flags.feed,
    speed: flags.speed === undefined ? undefined : toRpmAsWritten(speed),
    holeDepth: flags.holeDepth,
    rods: flags.holeDepth === undefined ? rods : undefined,
  });
  const planned = (): ReturnType<typeof planHole> =>
    planHole(drill, order, rodStringsNow(drill, plannedRods(rodsInPlan(drill, order))));
  // Each rod takes a surface of its own, so a string with no deck is planned only on request.
  const plan = decked || flags.holeDepth !== undefined ? planned() : undefined;
  const lying = bowed ? "bowed, and on the wall" : onWall ? "sags onto the wall" : "stands free of the wall";
  const deckSummary: Analysis["summary"] = [
    ["In the hole", `${lying}, with the bit at ${units.show(depth, "m")}`],
    ["Above the deck", aboveDeck ? spanWords(aboveDeck, units) : "nothing: the head is down"],
  ];

  return {
    setting: flags.speed === undefined ? undefined : { rpm: toRpm(speed), load: feed },
    async map(surfaces) {
      const { conditions } = await stringOf(drill, rods, surfaces, Math.min(depth, reach));
      return mapString(new LoadedString(drill, { ...conditions, torqueLoad }));
    },
    plan: () => mapPlan(drill, plan ?? planned()),
    basis: [
      ...stringBasis(drill).map((assumption) => word(assumption, units)),
      ...(decked && depth > reach + 0.01
        ? [`This string reaches only ${units.show(reach, "m")}, so nothing is taken to stand above the deck.`]
        : []),
      ...(decked && flags.depth === undefined
        ? ["With no --depth, the bit is taken to be at the deepest point of this rod."]
        : []),
    ],
    json: {
      rods,
      lengthM,
      feedN: feed,
      pulsationN: amplitude,
      torqueLoadN: torqueLoad,
      bucklingFeedN: bucklingFeed,
      bowed,
      ...(decked && { depthM: depth, onWall, sagM, aboveDeck: aboveDeck ?? null }),
      torsionalHz,
      modes,
      zones,
      holePlan: plan && {
        feedN: order.feed,
        stretches: plan.stretches,
        rodChanges: plan.rodChanges,
        cautions: plan.cautions,
      },
    },
    summary: [
      ["String", `${units.show(lengthM, "m")}, ${counted(rods, "rod")}`],
      ["Feed", `${units.show(feed, "N")}, pulsing by ${units.show(amplitude, "N")}`],
      [
        decked ? "Bows in the hole from" : "Buckling load",
        units.show(bucklingFeed, "N") + (bowed && !decked ? "; past it, the modes are approximate" : ""),
      ],
      ...(decked ? deckSummary : []),
      ["First torsional mode", `${torsionalHz.toPrecision(4)} Hz`],
      [
        `At ${units.show(toRpm(speed), "rpm")}`,
        verdict(feedVerdict(feed, bending.bucklingFeed - torqueLoad), speedVerdict(speed, critical, parametric)),
      ],
    ],
    tables: [
      // The wall carries a string that lies on it, so these would mean nothing.
      ...(onWall ? [] : [modeTable(modes)]),
      zoneTable(decked ? zones.filter(({ fromRpm }) => fromRpm <= toRpm(reachOf(drill, speed))) : zones),
      ...(plan ? [planTable(plan, units)] : []),
    ],
  };
}

const MOST_PLANNED_RODS = 200;

function plannedRods(counts: number[]): number[] {
  if (counts.length <= MOST_PLANNED_RODS) return counts;
  throw new InputError(
    `--hole-depth: that takes ${counts.length} rods, and a plan covers at most ${MOST_PLANNED_RODS}. Give --depth in its place, for the rods around that.`,
  );
}

function spanOf({ aboveDeck }: DeckedString, load: Newtons, torqueLoad: Newtons): Span | undefined {
  if (!aboveDeck) return undefined;
  const frequency = frequencyOf(at(aboveDeck.modesAt(load), 0));
  return {
    lengthM: aboveDeck.length,
    criticalRpm: frequency && toRpm(frequency),
    bucklingFeedN: aboveDeck.bucklingFeed - torqueLoad,
  };
}

/** The speeds at which the bit, striking `order` times a turn, pumps a mode. */
function parametricZones({ string }: Drill, modes: StringMode[], amplitude: Newtons): ParametricZone[] {
  return modes.flatMap((mode) => {
    const { frequency, number, place } = mode;
    if (frequency === null || amplitude === 0) return [];
    const rpm = toRpm(frequency);
    return unstableRegions(excitationDepth(mode, amplitude), string.logDecrement).flatMap((edges, k) =>
      edges === null
        ? []
        : string.excitationOrders.map((order): ParametricZone => ({
            kind: "parametric",
            mode: number,
            place,
            region: k + 1,
            order,
            priority: string.pulsation.isDefault === true || place === "in-hole" ? "medium" : "high",
            fromRpm: (edges[0] * rpm) / order,
            toRpm: (edges[1] * rpm) / order,
          })),
    );
  });
}
