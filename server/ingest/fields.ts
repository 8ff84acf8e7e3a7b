import { impossibility, NULL_TEXT, NULL_VALUE } from "../machines/channels";
import { fromEpoch, fromIso, SECOND, YEAR_2000, type Micros } from "../time";
import { quoted, type DecodeContext } from "./decoder";

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const FURTHEST_AHEAD: Micros = 60 * SECOND;

/** A channel's value. Undefined where the sender had none, or sent something that is rejected. */
export function readValue(channel: string, written: unknown, { reject }: DecodeContext): number | undefined {
  const lone: unknown = Array.isArray(written) && written.length === 1 ? written[0] : written;
  if (isBlank(lone)) return undefined;
  const value = numberIn(lone);
  const fault = value === undefined ? "is not a number" : impossibility(channel, value);
  if (fault === undefined) return value === NULL_VALUE ? undefined : value;
  reject("bad-value", `${channel}: ${quoted(written)} ${fault}`);
  return undefined;
}

/** A sample's time, which is its arrival if it has none that can be true. Undefined if it is rejected. */
export function readTime(written: unknown, context: DecodeContext): Micros | undefined {
  const arrival = context.arrival();
  if (isBlank(written)) return arrival;
  const time = timeIn(written, context);
  if (time === undefined) {
    context.reject("bad-time", `${quoted(written)} is neither an epoch time nor ISO 8601`);
    return undefined;
  }
  if (time >= YEAR_2000 && time <= arrival + FURTHEST_AHEAD) return time;
  context.warn(`This machine's clock is ${time < YEAR_2000 ? "not set" : "ahead"}, so the time of arrival is used.`);
  return arrival;
}

function isBlank(written: unknown): boolean {
  return written === null || written === undefined || (typeof written === "string" && NULL_TEXT.test(written.trim()));
}

function numberIn(written: unknown): number | undefined {
  if (typeof written === "number") return written;
  return typeof written === "string" && DECIMAL.test(written.trim()) ? Number(written) : undefined;
}

function timeIn(written: unknown, { warn }: DecodeContext): Micros | undefined {
  const epoch = numberIn(written);
  if (epoch !== undefined) return fromEpoch(epoch);
  const iso = typeof written === "string" ? fromIso(written) : undefined;
  if (iso?.hasZone === false) warn("This machine's times have no zone, so they are read as UTC.");
  return iso?.time;
}
