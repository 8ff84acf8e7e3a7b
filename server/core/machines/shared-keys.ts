import { z } from "zod";
import { SECOND } from "../../lib/time";
import { declaredChannels } from "./declared-channels";
import { unfeltZones } from "./evidence/schema";
import { exposureKey } from "./exposure";
import { checks, constants } from "./formulas/schema";
import { between, delay, numberAsText, share } from "./quantities";
import { sourcesSchema } from "./sources/schema";
import { bearings, vibrationLimits, waveformSettings } from "./vibration/schema";

export const machineId = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,63}$/, "must be up to 64 letters, digits, dots, dashes or underscores");

const alarmSettings = z.strictObject({
  /** So that crossing a zone quickly is no alarm. */
  raiseAfter: delay.prefault("2 s"),
  clearAfter: delay.prefault("5 s"),
  deadband: share.refine((value) => value <= 0.25, "must be at most 25 %").prefault("2 %"),
  /** A channel that usually reports less often gets three of its intervals. */
  staleAfter: delay.refine((time) => time >= SECOND, "must be at least 1 s").prefault("10 s"),
});

/** The keys of every kind of machine. */
export const sharedKeys = {
  id: z.preprocess(numberAsText, machineId),
  name: z.string().trim().min(1).max(120).optional(),
  /** A site, pit or line, by which the dashboard sorts machines. */
  group: z.preprocess(numberAsText, z.string().trim().min(1).max(60).optional()),
  maxSpeed: between("speed", "1 rpm", "100000 rpm"),
  constants: constants.default({}),
  channels: declaredChannels.default({}),
  checks: checks.default({}),
  exposure: exposureKey.default({}),
  vibration: vibrationLimits.optional(),
  bearings: bearings.default([]),
  waveforms: waveformSettings.prefault({}),
  sources: sourcesSchema.default([]),
  alarms: alarmSettings.prefault({}),
  unfeltZones: unfeltZones.default([]),
};

export const youngsModulus = between("pressure", "1 GPa", "1000 GPa");
export const density = between("density", "500 kg/m3", "25000 kg/m3");
export const poisson = z.number().min(0).lt(0.5);
