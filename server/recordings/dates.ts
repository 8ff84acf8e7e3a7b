import { DateTime, Info } from "luxon";
import { InputError } from "../errors";
import { MILLISECOND, SECOND, type Micros } from "../time";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A date and a time of day as they were written. Which number is the day may not be known yet. */
export interface Stamp {
  date?: [string, string, string];
  /** Since midnight. */
  clock: Micros;
  /** A zone by luxon's name, if the text had one. */
  zone?: string;
}

const DATE = String.raw`(\d{1,4}|[a-z]{3,9})[-/. ]+(\d{1,2}|[a-z]{3,9})[-/., ]+(\d{4}|\d{1,2})`;
const CLOCK = String.raw`(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]m)?\s*(z|utc|gmt|[+-]\d\d(?::?\d\d)?)?`;
const STAMP = new RegExp(`^(?:${DATE}[T_, ]+)?${CLOCK}$`, "i");
const MONTHS = Info.months("short", { locale: "en-US" }).map((name) => name.toLowerCase());

export function readStamp(text: string): Stamp | undefined {
  const [, a, b = "", c = "", hours, minutes, seconds = "0", half, offset] =
    STAMP.exec(text.replace(/\s+/g, " ")) ?? [];
  if (hours === undefined) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const second = Number(seconds.replace(",", "."));
  if (hour > 24 || Number(minutes) > 59 || second >= 61) return undefined;
  return {
    date: a === undefined ? undefined : [a, b, c],
    clock: Math.round(((hour * 60 + Number(minutes)) * 60 + second) * SECOND),
    zone: offset
      ?.replace(/^([+-]\d\d):?(\d\d)?$/, (_, h: string, m: string = "00") => `UTC${h}:${m}`)
      .replace(/^(z|gmt)$/i, "UTC"),
  };
}

/** The one order that fits every date. Where two do, only the user knows. */
export function dateOrderOf(dates: [string, string, string][]): DateOrder {
  const [first = ["", "", ""]] = dates;
  if (first[0].length === 4 && /^\d/.test(first[0])) return "ymd";
  const isDay = (part: string): boolean => Number(part) > 12;
  const isMonth = (part: string): boolean => /^[a-z]/i.test(part);
  const dayFirst = dates.some(([a, b]) => isDay(a) || isMonth(b));
  const monthFirst = dates.some(([a, b]) => isMonth(a) || isDay(b));
  if (dayFirst !== monthFirst) return dayFirst ? "dmy" : "mdy";
  if (dates.every(([a, b]) => Number(a) === Number(b))) return "dmy";
  throw new InputError(`the date ${first.join("/")} can be read two ways. Add --date-order dmy or --date-order mdy.`);
}

/** The instants that a stamp can mean: two in the hour that repeats when clocks go back, and none if it is no date. */
export function instantsOf(
  date: [string, string, string],
  { clock, zone }: Stamp,
  order: DateOrder,
  fallbackZone: string,
): Micros[] {
  const part = (letter: string): string => date[order.indexOf(letter)] ?? "";
  const year = Number(part("y"));
  const month = Number(part("m")) || MONTHS.indexOf(part("m").slice(0, 3).toLowerCase()) + 1;
  const day = Number(part("d"));
  if (Number.isNaN(year + day)) return [];
  const wall = DateTime.utc(year < 100 ? year + (year < 70 ? 2000 : 1900) : year, month, day);
  return wall.isValid ? inZone(wall.toMillis() * MILLISECOND + clock, zone ?? fallbackZone) : [];
}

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
