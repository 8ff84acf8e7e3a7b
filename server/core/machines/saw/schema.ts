import { z } from "zod";
import { SAW_RULES } from "../../../shared/rule-names";
import { MOST_NODAL_DIAMETERS } from "../../physics/saw/modes";
import { between, share } from "../quantities";
import { rulesKey } from "../rules/schema";
import { density, poisson, sharedKeys, youngsModulus } from "../shared-keys";
import { multiple, sharedThresholds } from "../thresholds";

export const rimRise = between("temperature rise", "-100 K", "1000 K");

const nodalDiameters = z
  .string()
  .refine(
    (key) => /^\d$/.test(key) && Number(key) <= MOST_NODAL_DIAMETERS,
    `must be a number of nodal diameters, from 0 to ${MOST_NODAL_DIAMETERS}`,
  );

const blade = z
  .strictObject({
    diameter: between("length", "20 mm", "6000 mm"),
    collarDiameter: between("length", "5 mm", "6000 mm").optional(),
    eyeDiameter: between("length", "5 mm", "6000 mm").optional(),
    thickness: between("length", "0.1 mm", "50 mm"),
    tapTest: z.record(nodalDiameters, between("frequency", "0.1 Hz", "20000 Hz")).default({}),
    tensionedFor: between("speed", "1 rpm", "100000 rpm").optional(),
    tensionedShare: share.refine((value) => value >= 0.5, "must be at least 50 %").prefault("80 %"),
    heatShare: share.optional(),
    assumedRimRise: rimRise.prefault("10 K"),
    youngsModulus: youngsModulus.prefault("210 GPa"),
    poisson: poisson.default(0.27),
    density: density.prefault("7850 kg/m3"),
    thermalExpansion: between("thermal expansion", "1e-7 1/K", "1e-4 1/K").prefault("11.5e-6 1/K"),
    thermalConductivity: between("thermal conductivity", "5 W/mK", "500 W/mK").prefault("44.7 W/mK"),
    specificHeat: between("specific heat", "100 J/kgK", "2000 J/kgK").prefault("460 J/kgK"),
  })
  .superRefine(({ diameter, collarDiameter, eyeDiameter, thickness, tapTest }, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: "custom", path: [key], message });
    const [part, inner] = eyeDiameter === undefined ? ["collar", collarDiameter] : ["eye", eyeDiameter];
    if (inner === undefined) {
      refuse("collarDiameter", "is missing; give it, or eyeDiameter for a blade that floats on a splined arbor");
    } else if (collarDiameter !== undefined && eyeDiameter !== undefined) {
      refuse("eyeDiameter", "give this or collarDiameter, not both: a blade floats on splines or is clamped");
    } else if (inner >= diameter) {
      refuse(`${part}Diameter`, `the ${part} must be narrower than the blade's diameter`);
    } else if (inner < 0.03 * diameter || inner > 0.9 * diameter) {
      refuse(`${part}Diameter`, `the ${part} must cover from 3 % to 90 % of the blade's diameter`);
    } else if (thickness > (diameter - inner) / 10) {
      refuse("thickness", `the blade is too thick to be a plate: at most a fifth of its width outside the ${part}`);
    } else if (eyeDiameter !== undefined && ("0" in tapTest || "1" in tapTest)) {
      refuse("tapTest", "a splined blade slides and tilts freely, so give only modes from 2 nodal diameters up");
    }
  });

const halfWidth = share.refine((value) => value <= 0.5, "must be at most 50 %");

const thresholds = z.strictObject({
  ...sharedThresholds,
  /** Of the idle power or torque. From here the saw is cutting. */
  cutting: multiple.default(1.3),
  /** How near a splined blade's lowest critical speed is medium, and how near is high. */
  firstBand: halfWidth.prefault("10 %"),
  firstBandHigh: halfWidth.prefault("5 %"),
  secondBand: halfWidth.prefault("5 %"),
  /** Of the speed, in each second. A saw whose speed goes on changing faster is running up or coasting down. */
  passing: share.prefault("0.2 %"),
});

export const sawSchema = z.strictObject({
  ...sharedKeys,
  kind: z.literal("saw"),
  blade,
  rules: rulesKey(SAW_RULES),
  thresholds: thresholds.prefault({}),
});

export type Saw = z.output<typeof sawSchema>;
