import { z } from "zod";
import { fromIso, type Micros } from "../lib/time";

const error = "must be a time from 1970 to 2200 in ISO 8601, such as 2026-01-31T06:00:00Z";
const YEAR_2200: Micros = Date.UTC(2200, 0) * 1000;

/** A time in a query. With no zone it is UTC. */
export const instant = z
  .string()
  // A plus that was not escaped arrives as a space.
  .transform((text) => fromIso(text.replace(/(?<=:\d\d(?:\.\d+)?) (?=\d\d:?\d\d$)/, "+"))?.time)
  .pipe(z.number({ error }).min(0, error).max(YEAR_2200, error))
  .describe("ISO 8601");
