import { DateTime, Info } from "luxon";
import { z } from "zod";
import { MILLISECOND, SECOND, type Micros } from "./time";

/** Gives the zone by luxon's name. */
export const timeZone = z
  .string()
  .transform((zone) => zone.replace(/^(?=[+-])/, "UTC"))
  .refine((zone) => Info.normalizeZone(zone).isValid, "must be a zone such as Europe/Oslo or +02:00");

/** The instants at which a zone's clocks show what a UTC clock shows at `wall`. */
export function inZone(wall: Micros, zone: string): Micros[] {
  const fraction = wall % SECOND;
  const local = DateTime.fromMillis((wall - fraction) / MILLISECOND, { zone: "utc" }).setZone(zone, {
    keepLocalTime: true,
  });
  if (!local.isValid) return [];
  return local
    .getPossibleOffsets()
    .map((instant) => instant.toMillis() * MILLISECOND + fraction)
    .sort((a, b) => a - b);
}
