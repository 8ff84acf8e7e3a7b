import { z } from "zod";
import { SECOND } from "../../../lib/time";
import { gearRatio } from "../gear-ratio";
import { between, numberAsText, share } from "../quantities";
import { isoZones, SUPPORTS, type VibrationLimits } from "./iso-zones";

/** In mm/s. */
export const velocity = between("velocity", "0.01 mm/s", "1000 mm/s").transform((si) =>
  Number((1000 * si).toPrecision(12)),
);

/** A machine file's `vibration`: the class of its drive, for the ISO zones, or limits of its own. */
export const vibrationLimits = z
  .strictObject({
    power: between("power", "15 kW", "100000 kW").optional(),
    support: z.enum(SUPPORTS).optional(),
    medium: velocity.optional(),
    high: velocity.optional(),
  })
  .transform(({ power, support, medium, high }, context): VibrationLimits => {
    const refuse = (message: string, ...path: string[]): never => {
      context.addIssue({ code: "custom", path, message, continue: false });
      return z.NEVER;
    };
    const hasOwn = medium !== undefined || high !== undefined;
    if (hasOwn === (power !== undefined || support !== undefined))
      return refuse("give power and support, for the ISO zones, or else limits of your own as medium and high");
    if (hasOwn) return (medium ?? 0) < (high ?? Infinity) ? { medium, high } : refuse("must be above medium", "high");
    if (power === undefined) return refuse("is missing; give the drive's rated power, such as 75 kW", "power");
    return support ? isoZones(power, support) : refuse("is missing; give rigid or flexible", "support");
  });

const MEGABYTE = 1e6;
const storageError = "must be a size from 1 MB to 100 GB, such as 256 MB";

/** A machine file's `waveforms`: how its acceleration is analysed, and how much of it is kept. */
export const waveformSettings = z.strictObject({
  window: between("duration", "1 s", "16 s").transform(Math.round).optional(),
  spectrumEvery: between("duration", "1 s", "24 h")
    .transform((seconds) => Math.round(seconds * SECOND))
    .prefault("1 min"),
  storage: z
    .string(storageError)
    .regex(/^\d+(\.\d+)? ?[MG]B$/, storageError)
    .transform((text) => parseFloat(text) * MEGABYTE * (text.endsWith("GB") ? 1000 : 1))
    .refine((bytes) => bytes >= MEGABYTE && bytes <= 1e5 * MEGABYTE, storageError)
    .prefault("256 MB"),
});

const MOST_BEARINGS = 8;
const rollersError = "must be a whole number from 3 to 200";

const bearing = z
  .strictObject({
    name: z.preprocess(numberAsText, z.string().trim().min(1).max(40)),
    rollers: z.int(rollersError).min(3, rollersError).max(200, rollersError),
    rollerDiameter: between("length", "0.5 mm", "500 mm"),
    pitchDiameter: between("length", "2 mm", "10 m"),
    contactAngle: between("angle", "0 deg", "90 deg").prefault("0 deg"),
    ratio: gearRatio.transform(Math.abs).default(1),
    alarmDepth: share.refine((depth) => depth >= 0.01, "must be at least 1 %").prefault("40 %"),
    load: z.string("must name a channel, or be a force such as 10 kN").optional(),
    clearance: between("length", "0 mm", "5 mm").prefault("0 mm"),
    compliance: between("compliance", "1e-12 m/N", "1e-5 m/N").optional(),
    rollerLength: between("length", "0.5 mm", "1 m").optional(),
    ringWall: between("length", "0.2 mm", "500 mm").optional(),
  })
  .superRefine(({ rollers, rollerDiameter, pitchDiameter }, context) => {
    // Catalogues round their sizes, and a full complement leaves no gap.
    if (rollerDiameter <= 1.05 * pitchDiameter * Math.sin(Math.PI / rollers)) return;
    const message = `is too small for ${rollers} rollers of this diameter; give the rollers of one row`;
    context.addIssue({ code: "custom", path: ["pitchDiameter"], message });
  });

export type Bearing = z.output<typeof bearing>;

export const bearings = z
  .array(bearing)
  .max(MOST_BEARINGS, `a machine has at most ${MOST_BEARINGS} bearings`)
  .superRefine((list, context) =>
    list.forEach(({ name }, index) => {
      if (list.findIndex((other) => other.name === name) === index) return;
      context.addIssue({ code: "custom", path: [index, "name"], message: "is the name of another bearing" });
    }),
  );
