import { z } from "zod";
import { DRILL_RULES } from "../../../shared/rule-names";
import { DECKED_MODES } from "../../physics/drill/deck";
import { lengthOf } from "../../physics/drill/string";
import { sum } from "../../physics/sequence";
import { MOST_RODS } from "../channels";
import { between, feedFlag, pulsation, share } from "../quantities";
import { rulesKey } from "../rules/schema";
import { density, poisson, sharedKeys, youngsModulus } from "../shared-keys";
import { sharedThresholds } from "../thresholds";

const section = z
  .strictObject({
    length: between("length", "0.05 m", "10000 m"),
    outerDiameter: between("length", "5 mm", "2000 mm"),
    innerDiameter: between("length", "0 mm", "2000 mm"),
  })
  .refine(({ innerDiameter, outerDiameter }) => innerDiameter < outerDiameter, {
    path: ["innerDiameter"],
    error: "the bore must be narrower than the rod's outerDiameter",
  });

const rodsError = `must be a whole number from 1 to ${MOST_RODS}`;
export const rodCount = z.int({ error: rodsError }).min(1, rodsError).max(MOST_RODS, rodsError);

const fixing = z.enum(["pinned", "clamped"]).default("pinned");
const inertia = between("inertia", "0 kg*m2", "1e6 kg*m2");
const offset = between("length", "0 mm", "1000 mm");

const aboveCollar = between("length", "0 m", "100 m");
const SHORTEST_HOLE = 0.2;
const USUAL_PULSATION = "10 %";

export const DEEPEST_HOLE = 20_000;
export const holeDepth = between("length", "0.1 m", `${DEEPEST_HOLE} m`);

const drillString = z
  .strictObject({
    rod: section,
    rods: rodCount.default(1),
    bottom: z.array(section).max(20).default([]),
    guides: z
      .array(between("length", "0.05 m", "10000 m"))
      .max(10)
      .default([]),
    span: between("length", "0.5 m", "10000 m").optional(),
    deck: aboveCollar.optional(),
    mastGuides: z.array(aboveCollar).max(10).default([]),
    singlePass: z.boolean().default(false),
    stickUp: aboveCollar.prefault("0 m"),
    holeDiameter: between("length", "5 mm", "5000 mm").optional(),
    head: fixing,
    bit: fixing,
    endStiffness: between("rotational stiffness", "0 kN*m/rad", "1e12 kN*m/rad").prefault("0 kN*m/rad"),
    selfWeight: z.boolean().default(true),
    inclination: between("angle", "0 deg", "180 deg").prefault("0 deg"),
    feedMeasuredAt: z.enum(["head", "bit"]).default("head"),
    youngsModulus: youngsModulus.prefault("200 GPa"),
    density: density.prefault("7850 kg/m3"),
    poisson: poisson.default(0.3),
    logDecrement: z.number().positive().max(1).default(0.03),
    bitInertia: inertia.prefault("0 kg*m2"),
    driveInertia: inertia.refine((value) => value > 0, "must be above zero; leave it out for a stiff drive").optional(),
    excitationOrders: z.array(z.number().positive().max(100)).max(10).default([3]),
    pulsation: pulsation
      .default({ ...pulsation.parse(USUAL_PULSATION), isDefault: true })
      .meta({ default: USUAL_PULSATION }),
    hammerRate: between("frequency", "0.1 Hz", "1000 Hz").optional(),
    bow: offset.optional(),
    eccentricity: offset.prefault("0 mm"),
    allowBowed: z.boolean().default(false),
  })
  .superRefine(({ rod, rods, bottom, holeDiameter, deck, mastGuides, singlePass, span }, context) => {
    const refuse = (message: string, ...path: string[]): void => context.addIssue({ code: "custom", path, message });
    const sections = [rod, ...bottom];
    const shortest = sum(sections.map(({ length }) => length));
    if (sections.some(({ outerDiameter }) => outerDiameter > (holeDiameter ?? Infinity)))
      refuse("the hole is narrower than the string", "holeDiameter");
    if (rod.outerDiameter >= shortest) refuse("the rod is wider than it is long", "rod", "length");
    if (deck === undefined)
      return mastGuides.length > 0 ? refuse("is missing, and mastGuides need it", "deck") : undefined;
    if (holeDiameter === undefined)
      refuse("is missing; with a deck, it tells when the string lies on the wall", "holeDiameter");
    if (span !== undefined) refuse("leave it out: with a deck, the wall of the hole is worked out", "span");
    if (deck + SHORTEST_HOLE > shortest + (singlePass ? (rods - 1) * rod.length : 0))
      refuse("is so high that the string would not reach the ground from it", "deck");
  });

const holeModesError = `must be a whole number from 0 to ${DECKED_MODES}`;

const thresholds = z.strictObject({
  ...sharedThresholds,
  /** A bit that is further above the deepest point of its hole is off bottom. */
  offBottom: between("length", "0.01 m", "10 m").prefault("0.1 m"),
  /** Of `maxFeed`. A bit that carries less is off bottom. */
  bitForce: share.prefault("2 %"),
  /** Higher modes in the hole raise nothing. */
  holeModes: z.int(holeModesError).min(0, holeModesError).max(DECKED_MODES, holeModesError).default(3),
  /** Of the working force at the bit. Advice of less says that drilling will slow. */
  slowFeed: share.prefault("80 %"),
  /** How far the force at the bit may wander with the hole plan still clear. */
  planFeedMargin: share.prefault("10 %"),
});

/** What holes are planned for. A rig that is drilling shows its own feed, and where the others are absent, those too. */
const plan = z.strictObject({
  depth: holeDepth.optional(),
  feed: feedFlag.optional(),
  speed: between("speed", "1 rpm", "100000 rpm").optional(),
});

export const drillSchema = z
  .strictObject({
    ...sharedKeys,
    kind: z.literal("drill"),
    maxFeed: between("force", "10 N", "20000 kN"),
    string: drillString,
    plan: plan.prefault({}),
    rules: rulesKey(DRILL_RULES),
    thresholds: thresholds.prefault({}),
  })
  .superRefine(({ plan, string, maxSpeed, maxFeed }, context) => {
    const refuse = (key: string, message: string): void =>
      context.addIssue({ code: "custom", path: ["plan", key], message });
    if ((plan.speed ?? 0) > maxSpeed) refuse("speed", "is above maxSpeed");
    if (Math.abs(plan.feed ?? 0) > maxFeed) refuse("feed", "is beyond maxFeed");
    if (string.singlePass && (plan.depth ?? 0) > lengthOf(string, string.rods))
      refuse("depth", "is more than the single pass is long");
  });

export type Drill = z.output<typeof drillSchema>;
