import { InputError } from "../errors";
import { conversion } from "../machines/units";
import { fromEpoch, SECOND, type Micros } from "../time";
import { dateOrderOf, instantsOf, inZone, readStamp, type DateOrder } from "./dates";
import { readingsOf } from "./heading";
import { nameOf, type Column, type Layout } from "./layout";
import { readNumber, type DecimalMark } from "./numbers";
import type { Row } from "./table";

export interface ClockOptions {
  /** The column that the user named as the time, and its unit. */
  chosen?: { column: Column; unit?: string };
  /** Rows a second, for a file with no clock or too coarse a one. */
  rate?: number;
  timeZone?: string;
  dateOrder?: DateOrder;
  decimal: DecimalMark;
}

export interface RecordingClock {
  /** One for each row; undefined where it cannot be read. */
  times: (Micros | undefined)[];
  /** How it was read, for the user. */
  description: string;
  /** It counts from the start of a run, not from a date. */
  isElapsed?: boolean;
}

const ROWS_TO_SNIFF = 100;
const DAY: Micros = 86_400 * SECOND;
const TIME_KEYS =
  /^(date)?(and)?time(stamp)?(utc|local)?$|^(t|ts|epoch|elapsed(time)?|seconds|hhmmss|(utc|local|unix)time|время|датавремя)$/;
const DATE_KEYS = /^(date|yyyymmdd|ddmmyyyy|mmddyyyy|дата)$/;
/** Spreadsheets count days from 30 December 1899. These are the years 1982 to 2064. */
const SERIAL = { ofEpoch: 25_569, from: 30_000, to: 60_000 };
/** As seconds this is 1973, and three years of running. */
const SMALLEST_EPOCH = 1e8;

export function isClockHeading(heading: string): boolean {
  return [TIME_KEYS, DATE_KEYS].some((keys) => unitIfNamed(heading, keys) !== undefined);
}

export function clockOf({ columns, data }: Layout, options: ClockOptions): RecordingClock & { columns: Column[] } {
  const { chosen, rate } = options;
  if (rate !== undefined) {
    return {
      times: data.map((_, row) => Math.round((row * SECOND) / rate)),
      description: `${rate} rows a second`,
      columns: [],
    };
  }

  const named = (keys: RegExp): Column[] => columns.filter(({ heading }) => unitIfNamed(heading, keys) !== undefined);
  const cellsOf = (used: Column[], rows: Row[] = data): string[] =>
    rows.map(({ cells }) => used.map(({ index }) => cells[index] ?? "").join(" "));
  const times = chosen ? [chosen.column] : named(TIME_KEYS);
  const dates = named(DATE_KEYS);
  // A real date beats elapsed time, and a column of dates is known by its look whatever it is called.
  const candidates = [
    ...times.flatMap((time) => dates.map((date) => [date, time])),
    ...[...times, ...(chosen ? [] : [...dates, ...columns.slice(0, 1)])].map((column) => [column]),
  ];
  const firstRows = data.slice(0, ROWS_TO_SNIFF);
  const stamped = candidates.find((used) => mostly(cellsOf(used, firstRows), (cell) => readStamp(cell) !== undefined));
  if (stamped) return { ...fromStamps(cellsOf(stamped), stamped.map(nameOf).join(" and "), options), columns: stamped };

  const [column] = [...times, ...dates];
  if (!column)
    throw new InputError("there is no time column. Name it with --column time=NAME, or give --rate in rows a second.");
  const unit = chosen?.unit ?? (column.unit || (unitIfNamed(column.heading, TIME_KEYS) ?? ""));
  return { ...fromNumbers(cellsOf([column]), nameOf(column), unit, options), columns: [column] };
}

/** The unit after a name that fits, which may be empty. */
function unitIfNamed(heading: string, keys: RegExp): string | undefined {
  const fits = readingsOf(heading).filter(({ key }) => keys.test(key));
  return fits.find(({ unit, isSetApart }) => unit === "" || isSetApart || conversion("duration", unit))?.unit;
}

function mostly(cells: string[], test: (cell: string) => boolean): boolean {
  return cells.filter(test).length * 2 >= cells.length;
}

function fromStamps(cells: string[], name: string, { dateOrder, timeZone }: ClockOptions): RecordingClock {
  const stamps = cells.map(readStamp);
  const dates = stamps.flatMap((stamp) => (stamp?.date ? [stamp.date] : []));
  if (dates.length === 0)
    return { times: acrossMidnight(stamps.map((stamp) => stamp?.clock)), description: `${name}, as a time of day` };

  const order = dateOrder ?? dateOrderOf(dates);
  const choices = stamps.map((stamp) => (stamp?.date ? instantsOf(stamp.date, stamp, order, timeZone ?? "UTC") : []));
  const hasZones = stamps.every((stamp) => !stamp || stamp.zone);
  return { times: nearestInTurn(choices), description: hasZones ? name : `${name}, ${zoneNote(timeZone)}` };
}

function fromNumbers(cells: string[], name: string, unit: string, { decimal, timeZone }: ClockOptions): RecordingClock {
  const numbers = cells.map((cell) => readNumber(cell, decimal) ?? undefined);
  const first = numbers.find((number) => number !== undefined);
  if (first === undefined) throw new InputError(`"${cells[0]}" in the column ${name} is not a time that can be read`);
  const each = <T>(read: (number: number) => T): (T | undefined)[] =>
    numbers.map((number) => (number === undefined ? undefined : read(number)));

  if (unit === "serial") {
    // A double holds a serial to a microsecond or so, and spreadsheets keep milliseconds.
    const choices = each((days) =>
      inZone(Math.round(((days - SERIAL.ofEpoch) * DAY) / 1000) * 1000, timeZone ?? "UTC"),
    );
    return { times: nearestInTurn(choices), description: `${name}, as spreadsheet dates ${zoneNote(timeZone)}` };
  }
  const toSeconds = conversion("duration", unit || "s");
  if (first >= SMALLEST_EPOCH && (unit === "" || !toSeconds))
    return { times: each(fromEpoch), description: `${name}, as epoch time` };
  if (!toSeconds || (unit === "" && first > SERIAL.from && first < SERIAL.to)) {
    const flag = (unit: string): string => `--column 'time=${name}:${unit}'`;
    throw new InputError(
      `the unit of ${name} is unclear. Add ${flag("s")} for seconds, or ${flag("serial")} for spreadsheet dates.`,
    );
  }
  const description = unit === "" ? `${name}, taken as seconds` : `${name}, in ${unit}`;
  return {
    times: each((number) => Math.round(toSeconds(number) * SECOND)),
    description,
    isElapsed: first < SMALLEST_EPOCH,
  };
}

const zoneNote = (timeZone: string | undefined): string =>
  timeZone ? `in ${timeZone}` : "taken as UTC (see --time-zone)";

/** Of the instants that each row can mean, the one nearest to the row before. */
function nearestInTurn(choices: (Micros[] | undefined)[]): (Micros | undefined)[] {
  let previous: Micros | undefined;
  return choices.map((instants = []) => {
    const distance = (instant: Micros): number => Math.abs(instant - (previous ?? instant));
    const [nearest] = instants.toSorted((a, b) => distance(a) - distance(b));
    previous = nearest ?? previous;
    return nearest;
  });
}

function acrossMidnight(clocks: (Micros | undefined)[]): (Micros | undefined)[] {
  let previous: Micros | undefined;
  return clocks.map((clock) => {
    if (clock === undefined) return undefined;
    previous = clock + DAY * Math.round(((previous ?? clock) - clock) / DAY);
    return previous;
  });
}
