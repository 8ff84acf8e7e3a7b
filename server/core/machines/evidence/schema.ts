import { z } from "zod";

/** Where a mode of a string moves most, on a rig with a deck. */
export const PLACES = ["above-deck", "in-hole"] as const;
export type Place = (typeof PLACES)[number];

const MOST_UNFELT_ZONES = 200;

/** One zone, wherever in the range of speed it lies at the moment. */
export const zoneIdSchema = z.strictObject({
  rule: z.enum(["critical-speed", "parametric"]),
  mode: z.int().min(0),
  rods: z.int().min(1).optional(),
  place: z.enum(PLACES).optional(),
  region: z.int().min(1).max(3).optional(),
  /** What pulses the feed: the bit's blows in a turn, or something that does not follow the speed. */
  order: z.number().positive().optional(),
  source: z.enum(["torsion", "hammer", "line"]).optional(),
});

export type ZoneId = z.output<typeof zoneIdSchema>;

/** A machine file's `unfeltZones`: each gives a notice in place of an alarm, until it is felt. */
export const unfeltZones = z.array(zoneIdSchema).max(MOST_UNFELT_ZONES);

export const zoneKeyOf = ({ rule, mode, rods, place, region, order, source }: ZoneId): string =>
  [rule, mode, rods, place, region, order, source].join();
