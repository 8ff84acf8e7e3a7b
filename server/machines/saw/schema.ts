import { z } from "zod";
import { MOST_NODAL_DIAMETERS } from "../../physics/saw/modes";
import { between, share } from "../quantities";
import { density, poisson, sharedKeys, youngsModulus } from "../shared-keys";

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
    collarDiameter: between("length", "5 mm", "6000 mm"),
    thickness: between("length", "0.1 mm", "50 mm"),
    tapTest: z.record(nodalDiameters, between("frequency", "0.1 Hz", "20000 Hz")).default({}),
    heatShare: share.optional(),
    assumedRimRise: rimRise.prefault("10 K"),
    youngsModulus: youngsModulus.prefault("210 GPa"),
    poisson: poisson.default(0.27),
    density: density.prefault("7850 kg/m3"),
    thermalExpansion: between("thermal expansion", "1e-7 1/K", "1e-4 1/K").prefault("11.5e-6 1/K"),
    thermalConductivity: between("thermal conductivity", "5 W/mK", "500 W/mK").prefault("44.7 W/mK"),
    specificHeat: between("specific heat", "100 J/kgK", "2000 J/kgK").prefault("460 J/kgK"),
  })
  .superRefine(({ diameter, collarDiameter, thickness }, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: "custom", path: [key], message });
    if (collarDiameter >= diameter) {
      refuse("collarDiameter", "the collar must be narrower than the blade's diameter");
    } else if (collarDiameter < 0.03 * diameter || collarDiameter > 0.9 * diameter) {
      refuse("collarDiameter", "the collar must cover from 3 % to 90 % of the blade's diameter");
    } else if (thickness > (diameter - collarDiameter) / 10) {
      refuse("thickness", "the blade is too thick to be a plate: at most a fifth of its width outside the collar");
    }
  });

export const sawSchema = z.strictObject({ ...sharedKeys, kind: z.literal("saw"), blade });

export type Saw = z.output<typeof sawSchema>;
