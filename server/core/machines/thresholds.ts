import { z } from "zod";
import { between, share } from "./quantities";
import { velocity } from "./vibration/schema";

/** A plain multiple of a level that was learned. */
export const multiple = z.number().min(1.05, "must be at least 1.05").max(100, "must be at most 100");

const duration = between("duration", "1 s", "1000 h");
const severalError = "must be a whole number from 1 to 100";

/** The keys under `thresholds` of every kind. Their defaults are choices, with no field measurement behind them. */
export const sharedThresholds = {
  /** Above `maxSpeed`. Twice as far above is high. */
  overspeed: share.prefault("5 %"),
  /** The time at work, outside every zone, from which the usual vibration is known. */
  usualAfter: duration.prefault("10 min"),
  /** In place of the one that is learned. */
  usualVibration: velocity.optional(),
  /** Of the usual vibration: from here a zone is felt. */
  confirmed: multiple.default(2),
  /** Of the usual vibration: from here it raises `vibration`. Twice as much is high. */
  shaking: multiple.default(4),
  /** The time in one zone, and the holes or blades, after which it may be made a notice. */
  unfeltAfter: duration.prefault("5 min"),
  unfeltOver: z.int(severalError).min(1, severalError).max(100, severalError).default(3),
};
