import { LRUCache } from "lru-cache";
import type { Micros } from "../../lib/time";
import type { FoundClock, RecordingClock, TimeReader } from "./clock";
import type { DateOrder } from "./conventions";
import { DateEvidence, DAY, midnightOf, orderNamedBy, readStamp, type Stamp } from "./dates";
import { stampReaderByMinute } from "./minute-memo";
import type { RecordingOptions } from "./options";
import { textOf, type Column, type Row } from "./table";
import { WallClock, zoneNote } from "./wall-clock";

const ORDER_NOTES: Record<DateOrder, string> = { dmy: ", day first", mdy: ", month first", ymd: "" };
const REMEMBERED_DATES = 10_000;

/** Reads one column, or a date's and a time's. The next row's stamp may overwrite the clock of the one before. */
export function stampReader([first, second]: Column[]): (row: Row) => Stamp | undefined {
  const readQuickly = stampReaderByMinute();
  if (!first || !second) return ({ cells }) => readQuickly(textOf(cells[first?.index ?? 0]));
  const isBare = /hhmmss/i.test(second.heading + second.unit);
  let [dateText, date]: [string, string?] = [""];
  return ({ cells }) => {
    if (textOf(cells[first.index]) !== dateText) {
      dateText = textOf(cells[first.index]);
      // WITS writes both as bare numbers, which lose their leading zeros.
      date = /^\d{5,8}$/.test(dateText) ? dateText.padStart(6, "0") : readStamp(dateText)?.date;
    }
    const clockText = textOf(cells[second.index]);
    const time = readQuickly(isBare ? clockText.replace(/^\d{1,6}(?=\.|$)/, withColons) : clockText);
    return date === undefined || !time || time.date !== undefined
      ? undefined
      : { date, clock: time.clock, offset: time.offset };
  };
}

const withColons = (digits: string): string => digits.padStart(6, "0").replace(/\d\d(?!$)/g, "$&:");

/** A clock of written dates and times. */
export function stampClock(columns: Column[], sample: Row[], { dateOrder, timeZone }: RecordingOptions): FoundClock {
  const read = stampReader(columns);
  const stamps = sample.flatMap((row) => read(row) ?? []);
  const name = columns.map((column) => column.name).join(" and ");
  const [dateColumn] = columns;
  if (!dateColumn || stamps.filter(({ date }) => date).length * 2 < stamps.length) {
    const description = `${name}, as a time of day`;
    return {
      evidence: [],
      resolve: () => ({ columns, description, kind: "time of day", start: () => timesOfDay(read) }),
    };
  }

  const known = dateOrder ?? orderNamedBy(dateColumn);
  const evidence = new DateEvidence(dateColumn, (row) => read(row)?.date);
  const hasOffsets = stamps.every(({ offset }) => offset !== undefined);
  const ownZone = zoneNamedBy(columns);
  const resolve = (): RecordingClock => {
    const order = known ?? evidence.order();
    const zone = ownZone ?? timeZone;
    return {
      columns,
      description: name + ORDER_NOTES[order] + (hasOffsets ? "" : `, ${zoneNote(zone)}`),
      kind: hasOffsets || zone ? "exact" : "local",
      start: (isNewestFirst) => datedTimes(read, order, new WallClock(zone, isNewestFirst)),
    };
  };
  return { evidence: known ? [] : [evidence], resolve };
}

/** As in `Time (UTC)`, or `Date Time, GMT+01:00`. */
function zoneNamedBy(columns: Column[]): string | undefined {
  const written = columns.map(({ heading, unit }) => `${heading} ${unit}`).join(" ");
  const [found, hours = "", minutes] = /(?:utc|gmt) ?(?:([+−-]\d\d?):?(\d\d)?)?/i.exec(written) ?? [];
  return found && `UTC${hours.replace("−", "-")}${minutes ? `:${minutes}` : ""}`;
}

function datedTimes(read: (row: Row) => Stamp | undefined, order: DateOrder, wallClock: WallClock): TimeReader {
  const midnights = new LRUCache<string, Micros>({ max: REMEMBERED_DATES });
  let [lastDate, midnight]: [string?, Micros?] = [];
  return (row) => {
    // Some loggers leave out the time when it is midnight.
    const stamp = read(row);
    if (stamp?.date === undefined) return undefined;
    const { date, clock = 0, offset } = stamp;
    if (date !== lastDate) {
      midnight = midnights.get((lastDate = date));
      // A copy, since a piece of a line would keep its whole chunk of the file in memory.
      if (midnight === undefined) midnights.set(structuredClone(date), (midnight = midnightOf(date, order)));
    }
    if (midnight === undefined) return undefined;
    return offset === undefined ? wallClock.instantOf(midnight + clock) : midnight + clock - offset;
  };
}

/** Each is on the day that puts it nearest to the one before. */
function timesOfDay(read: (row: Row) => Stamp | undefined): TimeReader {
  let previous: Micros | undefined;
  return (row) => {
    const clock = read(row)?.clock;
    if (clock === undefined) return undefined;
    return (previous = clock + DAY * Math.round(((previous ?? clock) - clock) / DAY));
  };
}
