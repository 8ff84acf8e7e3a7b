import { DateTime, Info } from "luxon";
import { MILLISECOND, SECOND, type Micros } from "../../lib/time";
import { ambiguity, AmbiguityError } from "./ambiguity";
import { DATE_ORDERS, type DateOrder } from "./conventions";
import { plainNumber } from "./plain-number";
import type { Evidence } from "./survey";
import type { Column, Row } from "./table";

export const DAY: Micros = 86_400 * SECOND;

/** A date and a time of day as they were written. Either may be absent. */
export interface Stamp {
  /** Which of its numbers is the day may not be known yet. */
  date?: string;
  /** Since midnight. */
  clock?: Micros;
  /** Ahead of UTC, if the text said. */
  offset?: Micros;
}

const WEEKDAY = String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?`;
const DATE = String.raw`((?:\d{1,4}|[a-z]{3,9})[-/. ]+(?:\d{1,2}|[a-z]{3,9})[-/., ]+(?:\d{4}|\d{1,2}))`;
const ZONE = String.raw` ?([ap]\.?m\.?)? ?(z|utc|gmt)? ?([+-]\d\d?(?::?\d\d)?)?`;
const clockBy = (mark: string): string => String.raw`(\d{1,4})${mark}(\d\d)(?:${mark}(\d\d)(?:[.,:](\d+))?)?${ZONE}`;
/** Each has the same groups: the date, hours, minutes, seconds, their fraction, AM or PM, UTC, and an offset. */
const STAMPS = [
  String.raw`${WEEKDAY}${DATE}(?:[T_, ]+${clockBy("[:.]")})?`,
  String.raw`()${clockBy(":")}`,
  String.raw`((?:19|20)\d\d[01]\d[0-3]\d)[T_ ]?([0-2]\d):?([0-5]\d):?([0-5]\d)(?:[.,](\d+))?${ZONE}`,
].map((pattern) => new RegExp(`^${pattern}$`, "i"));
/** As some rig loggers have it: `13:05:00 14/03/2026`. */
const CLOCK_FIRST = new RegExp(String.raw`^(\d\d?:\d\d(?::\d\d)?(?:\.\d+)??(?: ?[ap]m)?)[./, ]+${DATE}$`, "i");
const MONTHS = Info.months("short", { locale: "en-US" }).map((name) => name.toLowerCase());

export function readStamp(text: string): Stamp | undefined {
  for (const pattern of STAMPS) {
    const match = pattern.exec(text);
    if (match) return stampOf(match);
  }
  const tidy = text.replace(/\s+/g, " ").replace(CLOCK_FIRST, "$2 $1");
  return tidy === text ? undefined : readStamp(tidy);
}

function stampOf({
  1: date,
  2: hh,
  3: mm = "",
  4: ss = "0",
  5: fraction = "0",
  6: half,
  7: utc,
  8: offset,
}: RegExpExecArray): Stamp | undefined {
  if (hh === undefined) return /\d/.test(date ?? "") ? { date } : undefined;
  const hours = half ? (plainNumber(hh) % 12) + (/p/i.test(half) ? 12 : 0) : plainNumber(hh);
  const minutes = plainNumber(mm);
  const seconds = plainNumber(ss);
  // With no date it may be a stopwatch, which runs past 24.
  if ((date && hours > 24) || minutes > 59 || seconds > 60) return undefined;
  const whole = (hours * 60 + minutes) * 60 + seconds;
  return {
    date: date || undefined,
    clock: whole * SECOND + Math.round((plainNumber(fraction) * SECOND) / 10 ** fraction.length),
    offset: offset ? offsetOf(offset) : utc ? 0 : undefined,
  };
}

function offsetOf(text: string): Micros {
  const [, sign, hours, minutes = "0"] = /^([+-])(\d\d?):?(\d\d)?$/.exec(text) ?? [];
  return (sign === "-" ? -60 : 60) * (Number(hours) * 60 + Number(minutes)) * SECOND;
}

function partsOf(date: string): string[] {
  return /^(\d{4}|\d\d)(\d\d)(\d\d)$/.exec(date)?.slice(1) ?? date.split(/[-/., ]+/);
}

/** The start of a day as a UTC clock shows it. Undefined if there is no such day. */
export function midnightOf(date: string, order: DateOrder): Micros | undefined {
  const parts = partsOf(date);
  const part = (letter: string): string => parts[(/^\d{4}/.test(parts[0] ?? "") ? "ymd" : order).indexOf(letter)] ?? "";
  const [year, day] = [Number(part("y")), Number(part("d"))];
  const month = Number(part("m")) || MONTHS.indexOf(part("m").slice(0, 3).toLowerCase()) + 1;
  if (Number.isNaN(year + day)) return undefined;
  const midnight = DateTime.utc(year < 100 ? year + (year < 70 ? 2000 : 1900) : year, month, day);
  return midnight.isValid ? midnight.toMillis() * MILLISECOND : undefined;
}

/** Spreadsheets count days from 30 December 1899, and keep them to the millisecond. */
export function fromSerial(days: number): Micros {
  return Math.round(((days - 25_569) * DAY) / MILLISECOND) * MILLISECOND;
}

/** The order that a heading such as `DD/MM/YY` spells out. */
export function orderNamedBy({ heading, unit }: Column): DateOrder | undefined {
  const letters = /(yy+|mm+|dd)\W?(mm+|dd)\W?(yy+|dd)/i.exec(`${heading} ${unit}`)?.slice(1) ?? [];
  return DATE_ORDERS.find((order) => order === letters.map((run) => run.charAt(0).toLowerCase()).join(""));
}

/** Finds the one order that fits every date. Where two do, only the user knows. */
export class DateEvidence implements Evidence {
  private readonly shown = new Set<DateOrder>();
  private unclear: string | undefined;
  private last: string | undefined;

  constructor(
    private readonly column: Column,
    private readonly dateIn: (row: Row) => string | undefined,
  ) {}

  see(row: Row): void {
    const date = this.dateIn(row);
    if (date === undefined || date === this.last) return;
    this.last = date;
    const fitting = DATE_ORDERS.filter((order) => midnightOf(date, order) !== undefined);
    const [first = "", second] = partsOf(date);
    // A year of two digits is last, unless it can be nothing else.
    const [order, rival] =
      /^\d{4}/.test(first) || fitting.length === 1 ? fitting.slice(-1) : fitting.filter((o) => o !== "ymd");
    if (order && !rival) this.shown.add(order);
    else if (order && Number(first) !== Number(second)) this.unclear ??= date;
  }

  isEnough(): boolean {
    return this.shown.size > 0;
  }

  order(): DateOrder {
    const [order = "dmy", rival] = [...this.shown].filter((shown) => shown !== "ymd" || this.shown.size === 1);
    if (!rival && (this.shown.size > 0 || this.unclear === undefined)) return order;
    const { name } = this.column;
    const shownAs = (other: DateOrder): string =>
      DateTime.fromMillis((midnightOf(this.unclear ?? "1/2/2000", other) ?? 0) / MILLISECOND, { zone: "utc" }).toFormat(
        "d MMMM yyyy",
        { locale: "en-US" },
      );
    throw new AmbiguityError([
      ambiguity({
        subject: "dateOrder",
        column: name,
        question: rival
          ? `the column ${name} has dates with the day first, and others with the month first`
          : `the date ${this.unclear ?? ""} in the column ${name} can be read two ways`,
        remedy: "Add --date-order dmy or --date-order mdy.",
        answers: (["dmy", "mdy"] as const).map((value) => ({
          label: `${value === "dmy" ? "Day" : "Month"} first${rival ? "" : `: ${shownAs(value)}`}`,
          option: "dateOrder",
          value,
        })),
      }),
    ]);
  }
}
