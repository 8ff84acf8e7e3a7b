import { DECIMAL, flagIn, NULL_TEXT, quoted } from "../../core/decoders/text";
import { impossibility, NULL_VALUE } from "../../core/machines/channels";
import type { Conversion } from "../../core/machines/units";
import { fromEpoch, fromIso, SECOND, YEAR_2000, type Micros } from "../../lib/time";
import { messageOf } from "../../shared/messages/catalogue";
import type { DecodeContext } from "./context";

export const FURTHEST_AHEAD: Micros = 60 * SECOND;

/** A channel's value. Undefined where the sender had none, or sent something that is rejected. */
export function readValue(
  channel: string,
  written: unknown,
  { channels, reject }: DecodeContext,
  calibrated?: Conversion,
): number | undefined {
  const lone: unknown = Array.isArray(written) && written.length === 1 ? written[0] : written;
  if (isBlank(lone)) return undefined;
  const raw = numberIn(lone) ?? (channels.get(channel)?.isFlag ? flagIn(lone) : undefined);
  if (raw === NULL_VALUE) return undefined;
  const value = calibrated && raw !== undefined ? calibrated(raw) : raw;
  const fault = value === undefined ? "is not a number" : impossibility(channel, value);
  if (fault === undefined) return value;
  reject("bad-value", `${channel}: ${quoted(written)} ${fault}`);
  return undefined;
}

/** A sample's time, which is its arrival if it has none that can be true. Undefined if it is rejected. */
export function readTime(written: unknown, context: DecodeContext): Micros | undefined {
  const arrival = context.arrival();
  if (isBlank(written)) return arrival;
  const time = timeIn(written, arrival, context);
  if (time === undefined) {
    context.reject("bad-time", `${quoted(written)} is neither an epoch time nor ISO 8601`);
    return undefined;
  }
  const { senderClock } = context;
  if (Number.isSafeInteger(time)) senderClock.newest = Math.max(time, senderClock.newest ?? time);
  if (time >= YEAR_2000 && time <= arrival + FURTHEST_AHEAD) return time;
  senderClock.isWrong = true;
  context.warn(messageOf(time < YEAR_2000 ? "data.clock-unset" : "data.clock-ahead"));
  return arrival;
}

function isBlank(written: unknown): boolean {
  return written === null || written === undefined || (typeof written === "string" && NULL_TEXT.test(written.trim()));
}

function numberIn(written: unknown): number | undefined {
  if (typeof written === "number") return written;
  return typeof written === "string" && DECIMAL.test(written.trim()) ? Number(written) : undefined;
}

function timeIn(written: unknown, arrival: Micros, { localTime, warn }: DecodeContext): Micros | undefined {
  const epoch = numberIn(written);
  if (epoch !== undefined) return fromEpoch(epoch);
  const iso = typeof written === "string" ? fromIso(written) : undefined;
  if (!iso || iso.hasZone) return iso?.time;
  if (localTime) return localTime(iso.time, arrival);
  warn(messageOf("data.no-time-zone"));
  return iso.time;
}
