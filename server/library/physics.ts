// `whirlwatch/physics`. Its types stand alone, so that no change inside can alter them, and they ship as one file.
import { z } from "zod";
import { planHole, planOrderOf, rodsInPlan } from "../core/machines/drill/plan";
import { rodsFor } from "../core/machines/drill/rods";
import { DEEPEST_HOLE, drillSchema } from "../core/machines/drill/schema";
import { standingBeam } from "../core/machines/drill/solved-string";
import { mastOf, rodStringsNow } from "../core/machines/drill/string-model";
import { faultsOf, wording } from "../core/machines/parse";
import { sawSchema } from "../core/machines/saw/schema";
import { bearings } from "../core/machines/vibration/schema";
import { bendingOf, MOST_MODES, type Bending } from "../core/physics/drill/bending";
import { spanAboveDeck, wallFeedOf } from "../core/physics/drill/deck";
import { excitationDepth, unstableRegions } from "../core/physics/drill/parametric";
import { lengthOf } from "../core/physics/drill/string";
import { frequencyOf } from "../core/physics/drill/surface";
import { torsionalFrequency } from "../core/physics/drill/torsion";
import { defectOrders } from "../core/physics/drive/bearing";
import { sawModesOf } from "../core/physics/saw/modes";
import { fromRpm, toHertz, toRpm } from "../core/physics/si";
import { InputError } from "../lib/errors";

/** A number with its unit, in any system: `"7.6 m"`, `"25 ft"`, `"200 GPa"`. */
export type Quantity = string;

export interface Section {
  length: Quantity;
  outerDiameter: Quantity;
  innerDiameter: Quantity;
}

/** As under `string` in a machine file, with the same defaults. */
export interface DrillString {
  rod: Section;
  rods?: number;
  bottom?: Section[];
  guides?: Quantity[];
  span?: Quantity;
  /** It needs `holeDiameter`. */
  deck?: Quantity;
  mastGuides?: Quantity[];
  holeDiameter?: Quantity;
  singlePass?: boolean;
  stickUp?: Quantity;
  head?: "pinned" | "clamped";
  bit?: "pinned" | "clamped";
  endStiffness?: Quantity;
  selfWeight?: boolean;
  inclination?: Quantity;
  feedMeasuredAt?: "head" | "bit";
  youngsModulus?: Quantity;
  density?: Quantity;
  poisson?: number;
  logDecrement?: number;
  bitInertia?: Quantity;
  driveInertia?: Quantity;
  /** These three matter only to a hole plan. */
  pulsation?: Quantity;
  excitationOrders?: number[];
  hammerRate?: Quantity;
}

export interface StringModel {
  lengthM: number;
  /** Negative for a string that its own weight bows. */
  bucklingFeedN: number;
  torsionalHz: number;
  /** The lowest bending modes. One that has buckled has no frequency, and those above it are then only a guide. */
  modes: (load: { feedN: number }) => { mode: number; frequencyHz: number | null; criticalRpm: number | null }[];
  /** The rates at which a feed that pulses by `pulsationN` pumps a mode. */
  parametricBands: (load: {
    feedN: number;
    pulsationN: number;
  }) => { mode: number; region: number; fromHz: number; toHz: number }[];
  /** With a deck: from this feed the string lies on the wall of the hole, and only `aboveDeck` means anything. */
  wallFeedN?: number;
  /** With a deck: the span from it to the head, unless the head has come down to it. */
  aboveDeck?: Pick<StringModel, "lengthM" | "bucklingFeedN" | "modes">;
}

/** As in a machine file. */
export interface Rig {
  maxSpeed: Quantity;
  maxFeed: Quantity;
  string: DrillString;
}

export interface Hole {
  depthM: number;
  feedN: number;
  /** What the driller would choose if there were no zones. By default 70 % of `maxSpeed`. */
  rpm?: number;
}

export interface HolePlan {
  /** `rpm` is null where no speed is clear. */
  stretches: { fromM: number; toM: number; rpm: number | null }[];
  /** `rods` is the count from there on. */
  rodChanges: { depthM: number; rods: number }[];
  /** Where the feed itself is in trouble, which no speed gets out of. */
  cautions: { fromM: number; toM: number; why: string }[];
}

/** As under `blade` in a machine file, with the same defaults. */
export interface Blade {
  diameter: Quantity;
  collarDiameter: Quantity;
  thickness: Quantity;
  /** Frequencies measured cold and at rest, by nodal diameters. */
  tapTest?: Record<number, Quantity>;
  /** The speed that it was hammered or rolled for, with its rim `assumedRimRise` above the air. */
  tensionedFor?: Quantity;
  assumedRimRise?: Quantity;
  youngsModulus?: Quantity;
  poisson?: number;
  density?: Quantity;
  thermalExpansion?: Quantity;
  thermalConductivity?: Quantity;
  specificHeat?: Quantity;
}

/** A guided blade that floats on a splined arbor. */
export interface SplinedBlade extends Omit<Blade, "collarDiameter"> {
  eyeDiameter: Quantity;
}

export interface BladeRun {
  /** The running speed, which stiffens the blade and cools it. */
  rpm: number;
  /** The rim's temperature above the air. */
  rimRiseK: number;
}

export interface BladeModel {
  /** The lowest speed at which a backward wave stands still. 0 if heat has buckled the blade. */
  criticalRpm: (run: BladeRun) => number;
  /** For 0 to 8 nodal diameters, as seen on the blade. One that has buckled has no frequency. */
  modes: (run: BladeRun) => { nodalDiameters: number; frequencyHz: number | null }[];
}

/** As under `bearings` in a machine file. */
export interface Bearing {
  rollers: number;
  rollerDiameter: Quantity;
  pitchDiameter: Quantity;
  contactAngle?: Quantity;
}

/** How often a defect of each part is struck in one turn of the shaft. */
export interface BearingOrders {
  outerRace: number;
  innerRace: number;
  roller: number;
  cage: number;
}

const modelOptions = z.object({
  modes: z.int().min(1).max(MOST_MODES).default(4),
  depthM: z.number().min(0).optional(),
});
const hole = z.object({
  depthM: z.number().min(0.1).max(DEEPEST_HOLE),
  feedN: z.number(),
  rpm: z.number().min(1).optional(),
});
const steadyLoad = z.object({ feedN: z.number() });
const pulsingLoad = steadyLoad.extend({ pulsationN: z.number().min(0) });
const bladeRun = z.object({ rpm: z.number().min(0), rimRiseK: z.number() });

/**
 * A drill string as a beam under its feed. It has 4 bending modes unless told otherwise, and 24 at most. With a deck,
 * its bit is at `depthM`, or else at the deepest point of its rods. With no `rods`, it has those that `depthM` takes.
 */
export function stringModel(description: DrillString, options: { modes?: number; depthM?: number } = {}): StringModel {
  const asGiven = read(drillSchema.shape.string, description);
  const { modes, depthM: depth } = read(modelOptions, options);
  const string = {
    ...asGiven,
    rods: description.rods ?? (depth === undefined ? asGiven.rods : rodsFor(asGiven, depth)),
  };
  const [beam, mast] = [standingBeam(string, string.rods, depth), mastOf(string)];
  const whole = bendingOf(beam, modes);
  const { bucklingFeed, modesAt } = whole;
  const span = spanAboveDeck(beam);
  const ofSpan = span && bendingOf(span, modes);
  return {
    lengthM: lengthOf(string, string.rods),
    bucklingFeedN: bucklingFeed,
    torsionalHz: toHertz(torsionalFrequency(string, string.rods)),
    ...(mast && { wallFeedN: wallFeedOf(beam, whole, mast.clearance) }),
    ...(ofSpan && { aboveDeck: { lengthM: span.length, bucklingFeedN: ofSpan.bucklingFeed, modes: modesOf(ofSpan) } }),
    modes: modesOf(whole),
    parametricBands(load) {
      const { feedN, pulsationN } = read(pulsingLoad, load);
      return modesAt(feedN).flatMap((mode, index) => {
        const frequency = frequencyOf(mode);
        if (frequency === null || pulsationN === 0) return [];
        const hertz = toHertz(frequency);
        return unstableRegions(excitationDepth(mode, pulsationN), string.logDecrement).flatMap((edges, k) =>
          edges ? [{ mode: index + 1, region: k + 1, fromHz: edges[0] * hertz, toHz: edges[1] * hertz }] : [],
        );
      });
    },
  };
}

/** A speed to hold for each stretch of a hole, clear of every zone and with as few changes as will do. */
export function holePlan(rig: Rig, wanted: Hole): HolePlan {
  const drill = read(drillSchema, { ...rig, id: "rig", kind: "drill" });
  const { depthM, feedN, rpm } = read(hole, { ...wanted });
  const order = planOrderOf(drill, { holeDepth: depthM, feed: feedN, speed: rpm });
  const { stretches, rodChanges, cautions } = planHole(drill, order, rodStringsNow(drill, rodsInPlan(drill, order)));
  return {
    stretches: stretches.map(({ fromDepth, toDepth, rpm }) => ({ fromM: fromDepth, toM: toDepth, rpm })),
    rodChanges: rodChanges.map(({ depth, rods }) => ({ depthM: depth, rods })),
    cautions: cautions.map(({ fromDepth, toDepth, why }) => ({ fromM: fromDepth, toM: toDepth, why })),
  };
}

/** A circular saw's blade as a spinning plate with a hot rim. */
export function bladeModel(description: Blade | SplinedBlade): BladeModel {
  const modesAt = sawModesOf(read(sawSchema.shape.blade, description));
  return {
    criticalRpm(run) {
      const { rpm, rimRiseK } = read(bladeRun, run);
      const squared = Math.min(...modesAt(fromRpm(rpm)).map((mode) => mode.squaredCriticalSpeed(rimRiseK)));
      return toRpm(Math.sqrt(Math.max(0, squared)));
    },
    modes(run) {
      const { rpm, rimRiseK } = read(bladeRun, run);
      return modesAt(fromRpm(rpm)).map(({ nodalDiameters, squaredFrequency }) => {
        const squared = squaredFrequency(rimRiseK);
        return { nodalDiameters, frequencyHz: squared >= 0 ? toHertz(Math.sqrt(squared)) : null };
      });
    },
  };
}

/** With the outer ring at rest, and no slip. */
export function bearingOrders(description: Bearing): BearingOrders {
  return defectOrders(read(bearings.element, { name: "bearing", ...description }));
}

function modesOf({ modesAt }: Bending): StringModel["modes"] {
  return (load) =>
    modesAt(read(steadyLoad, load).feedN)
      .map(frequencyOf)
      .map((frequency, index) => ({
        mode: index + 1,
        frequencyHz: frequency && toHertz(frequency),
        criticalRpm: frequency && toRpm(frequency),
      }));
}

function read<Schema extends z.ZodType>(schema: Schema, given: z.input<Schema>): z.output<Schema> {
  const { success, data, error } = schema.safeParse(given, { error: wording });
  if (success) return data;
  const lines = faultsOf(error).map(({ path, message }) =>
    [z.core.toDotPath(path), message].filter(Boolean).join(": "),
  );
  throw new InputError(lines.join("\n"));
}
