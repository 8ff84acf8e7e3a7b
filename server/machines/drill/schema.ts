import { z } from "zod";
import { sum } from "../../physics/sequence";
import { MOST_RODS } from "../channels";
import { between, pulsation } from "../quantities";
import { density, poisson, sharedKeys, youngsModulus } from "../shared-keys";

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
    stickUp: between("length", "0 m", "100 m").prefault("0 m"),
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
    pulsation: pulsation.prefault("10 %"),
    hammerRate: between("frequency", "0.1 Hz", "1000 Hz").optional(),
    bow: offset.optional(),
    eccentricity: offset.prefault("0 mm"),
    allowBowed: z.boolean().default(false),
  })
  .superRefine(({ rod, bottom, holeDiameter }, context) => {
    const sections = [rod, ...bottom];
    if (sections.some(({ outerDiameter }) => outerDiameter > (holeDiameter ?? Infinity))) {
      context.addIssue({ code: "custom", path: ["holeDiameter"], message: "the hole is narrower than the string" });
    }
    if (rod.outerDiameter >= sum(sections.map(({ length }) => length))) {
      context.addIssue({ code: "custom", path: ["rod", "length"], message: "the rod is wider than it is long" });
    }
  });

export const drillSchema = z.strictObject({
  ...sharedKeys,
  kind: z.literal("drill"),
  maxFeed: between("force", "10 N", "20000 kN"),
  string: drillString,
});

export type Drill = z.output<typeof drillSchema>;
