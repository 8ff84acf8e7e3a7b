import { z } from "zod";
import { closedTrainRatio, planetaryRatio, spurRatio } from "../physics/drive/gears";

const teethError = "must be a whole number of teeth, from 1 to 2000";
const teeth = z.int(teethError).min(1, teethError).max(2000, teethError);

const planetary = z
  .strictObject({ sun: teeth, ring: teeth })
  .refine(({ sun, ring }) => ring > sun, { path: ["ring"], error: "must have more teeth than the sun" });

/** One object for every form, not a union, so that an error names the key that is wrong. */
const stage = z
  .strictObject({
    ratio: z.number().optional(),
    spur: z.strictObject({ driver: teeth, driven: teeth }).optional(),
    planetary: planetary.optional(),
    closedPlanetary: z.array(planetary).min(2, "needs two stages or more").max(6, "has six stages at most").optional(),
  })
  .refine((forms) => Object.keys(forms).length === 1, "must be one of ratio, spur, planetary or closedPlanetary")
  .transform(({ ratio, spur, planetary, closedPlanetary = [] }) => {
    if (ratio !== undefined) return ratio;
    if (spur) return spurRatio(spur.driver, spur.driven);
    return planetary ? planetaryRatio(planetary) : closedTrainRatio(closedPlanetary);
  });

/**
 * Turns of the motor's side for one turn of the tool, as a number or by tooth counts from the motor on.
 * It is negative where the two turn opposite ways.
 */
export const gearRatio = z
  .preprocess(
    // A plain number goes the way of the stages: a union would hide which key of a stage is wrong.
    (written) => (typeof written === "number" ? [{ ratio: written }] : written),
    z
      .array(stage, "must be a number, or a list of stages such as [{ spur: { driver: 17, driven: 68 } }]")
      .min(1, "needs a stage")
      .max(10, "has ten stages at most"),
  )
  .transform((ratios) => ratios.reduce((product, ratio) => product * ratio, 1))
  .refine((ratio) => Math.abs(ratio) >= 1e-4 && Math.abs(ratio) <= 1e5, "must be between 0.0001 and 100000 in size");
