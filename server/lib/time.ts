import { DateTime } from "luxon";

/** Microseconds, since the epoch for an instant. A double holds them exactly until the year 2255. */
export type Micros = number;

export const MILLISECOND: Micros = 1e3;
export const SECOND: Micros = 1e6;
export const MINUTE: Micros = 60 * SECOND;
export const HOUR: Micros = 60 * MINUTE;
export const DAY: Micros = 24 * HOUR;

export type Clock = () => Micros;

export const systemClock: Clock = () => Date.now() * MILLISECOND;

/** UTC, to the millisecond unless the instant is finer. */
export function toIso(time: Micros): string {
  const milliseconds = Math.floor(time / MILLISECOND);
  const iso = new Date(milliseconds).toISOString();
  const rest = time - milliseconds * MILLISECOND;
  return rest === 0 ? iso : `${iso.slice(0, -1)}${String(rest).padStart(3, "0")}Z`;
}

/** A clock that shows an earlier time was never set. */
export const YEAR_2000: Micros = Date.UTC(2000, 0) * MILLISECOND;

/** Epoch seconds, milliseconds, microseconds or nanoseconds. From 1973 to 5138 no two of them overlap. */
export function fromEpoch(epoch: number): Micros {
  if (epoch < 1e11) return Math.round(epoch * SECOND);
  if (epoch < 1e14) return Math.round(epoch * MILLISECOND);
  return Math.round(epoch < 1e17 ? epoch : epoch / 1000);
}

const ISO_TIME = /^(\d{4}-?\d\d-?\d\d)(?:[T ]([\d:]+)(?:[.,](\d+))?(Z|[+-][\d:]+)?)?$/i;

/** ISO 8601, to the microsecond. A time with no zone is taken as UTC. */
export function fromIso(text: string): { time: Micros; hasZone: boolean } | undefined {
  const [, date, clock = "00", fraction = "0", offset] = ISO_TIME.exec(text.trim()) ?? [];
  if (date === undefined) return undefined;
  // Luxon stops at milliseconds, so the fraction is added apart.
  const whole = DateTime.fromISO(`${date}T${clock}${offset?.toUpperCase() ?? "Z"}`, { zone: "utc" });
  if (!whole.isValid) return undefined;
  const time = whole.toMillis() * MILLISECOND + Math.round(Number(`0.${fraction}`) * SECOND);
  return { time, hasZone: offset !== undefined };
}
