import { z } from "zod";
import { feedFlag, speedFlag } from "../../core/machines/quantities";
import { toRpmAsWritten } from "../../core/physics/si";
import { fromIso } from "../../lib/time";
import { timeZone } from "../../lib/time-zone";
import { parseChoice } from "./choices";
import { DATE_ORDERS, DECIMAL_MARKS } from "./conventions";

const choice = z
  .string()
  .transform(parseChoice)
  .pipe(
    z.object(
      { channel: z.string(), target: z.string() },
      "must be CHANNEL=COLUMN[:UNIT], such as 'speed=Rotation:rpm'",
    ),
  );

const rateError = "must be the rows in a second, from 0.0001 to 1000000";

/** The flags that say how to read a recording, as they were typed. */
export const recordingOptions = z.object({
  column: z.array(choice).default([]),
  rate: z
    .string()
    .transform((text) => Number(text.replace(/\s*hz$/i, "")))
    .pipe(z.number(rateError).min(1e-4, rateError).max(1e6, rateError))
    .optional(),
  timeZone: timeZone.optional(),
  dateOrder: z
    .string()
    .toLowerCase()
    .pipe(z.enum(DATE_ORDERS, `must be one of ${DATE_ORDERS.join(", ")}`))
    .optional(),
  decimal: z.enum(DECIMAL_MARKS, "must be point or comma").optional(),
  null: z.string().optional(),
  sheet: z.string().optional(),
  start: z
    .string()
    .transform(fromIso)
    .pipe(z.object({ time: z.number(), hasZone: z.boolean() }, "must be a time such as 2026-03-14T06:00"))
    .optional(),
  speed: speedFlag.transform(toRpmAsWritten).optional(),
  feed: feedFlag.optional(),
});

export type RecordingOptions = z.output<typeof recordingOptions>;
/** The same as plain JSON, before they are checked. */
export type RecordingFlags = z.input<typeof recordingOptions>;
