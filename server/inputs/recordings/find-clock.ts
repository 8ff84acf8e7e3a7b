import { conversion } from "../../core/machines/units";
import { SECOND } from "../../lib/time";
import { ambiguity, AmbiguityError, type Ambiguity } from "./ambiguity";
import type { Chosen } from "./choices";
import type { FoundClock, RecordingClock } from "./clock";
import { readStamp } from "./dates";
import { readingsOf } from "./heading";
import { isData, type Layout } from "./layout";
import { numberClock } from "./number-clock";
import { isNumber } from "./numbers";
import type { RecordingOptions } from "./options";
import { stampClock, stampReader } from "./stamp-clock";
import { textOf, type Column, type Row } from "./table";

const ROWS_TO_SNIFF = 100;
const TIME_KEYS =
  /^(date)?(and)?time(stamp)?(utc|local)?$|^(t|ts|tim|etim|epoch|elapsed(time|seconds)?|seconds|hhmmss|(utc|local|unix|log|rig)time|timeofday|zeit|uhrzeit|время|датаи?время)$/;
const DATE_KEYS = /^(date|(yy)?yymmdd|ddmm(yy)?yy|mmdd(yy)?yy|datum|дата)$/;

export function isClockHeading(heading: string): boolean {
  return [TIME_KEYS, DATE_KEYS].some((keys) => unitIfNamed(heading, keys) !== undefined);
}

export function findClock(layout: Layout, chosen: Chosen | undefined, options: RecordingOptions): FoundClock {
  const { columns, firstRows } = layout;
  if (options.rate !== undefined) return { evidence: [], resolve: rateClock(options.rate, firstRows) };

  const named = (keys: RegExp): Column[] => {
    const byHeading = columns.filter(({ heading }) => unitIfNamed(heading, keys) !== undefined);
    return byHeading.length > 0
      ? byHeading
      : columns.filter(({ alias = "" }) => unitIfNamed(alias, keys) !== undefined);
  };
  const sample = firstRows.slice(0, ROWS_TO_SNIFF).filter(({ cells }) => cells.some(isData));
  const mostly = (test: (row: Row) => boolean): boolean => sample.filter(test).length * 2 >= sample.length;
  const holdsStamps = ({ index }: Column): boolean => mostly(({ cells }) => !!readStamp(textOf(cells[index])));

  // A column of dates is known by its look, whatever it is called. A real date beats elapsed time.
  const times = chosen ? [chosen.column] : named(TIME_KEYS);
  const unnamed = columns.slice(0, 3).filter(holdsStamps);
  const dates = [...named(DATE_KEYS), ...unnamed];
  const whole = chosen ? times : [...times, ...dates];
  const split = whole.flatMap((time) => dates.filter((date) => date !== time).map((date) => [date, time]));
  const fits = (used: Column[], needsDate: boolean): boolean => {
    const read = stampReader(used);
    return mostly((row) => {
      const stamp = read(row);
      return stamp?.clock !== undefined && (!needsDate || stamp.date !== undefined);
    });
  };
  const alone = whole.map((column) => [column]);
  const stamped = [...split, ...alone].find((used) => fits(used, true)) ?? alone.find((used) => fits(used, false));
  if (stamped) return stampClock(stamped, sample, options);

  const holdsNumbers = ({ index }: Column): boolean => mostly(({ cells }) => isNumber(cells[index] ?? ""));
  const [date] = chosen ? [] : named(DATE_KEYS).filter(holdsNumbers);
  const column = times.find(holdsNumbers) ?? date;
  if (!column) throw new AmbiguityError([noClock(layout, times[0] ?? named(DATE_KEYS)[0])]);
  const unit = chosen?.unit ?? (column.unit || (unitIfNamed(column.heading, TIME_KEYS) ?? ""));
  return {
    evidence: [],
    resolve: (decimal) => numberClock({ column, unit, date }, firstRows, { ...options, decimal }),
  };
}

/** The unit after a name that fits, which may be empty. */
function unitIfNamed(heading: string, keys: RegExp): string | undefined {
  const fits = readingsOf(heading).filter(({ key }) => keys.test(key));
  const withDuration = fits.find(({ unit }) => unit !== "" && conversion("duration", unit));
  return (withDuration ?? fits.find(({ unit, isSetApart }) => unit === "" || isSetApart))?.unit;
}

function rateClock(rate: number, firstRows: Row[]): () => RecordingClock {
  // Where the rows start with a number or a date, one that starts with a word is a footer or a header.
  const startsWithData = isData(firstRows[0]?.cells[0] ?? "");
  const isWords = ({ cells: [first = ""] }: Row): boolean =>
    startsWithData && /^(?!nan$)\p{L}/iu.test(textOf(first)) && !isData(first);
  return () => ({
    columns: [],
    description: `${rate} rows a second`,
    kind: "elapsed",
    start() {
      let count = 0;
      return (row) => (isWords(row) ? undefined : Math.round((count++ * SECOND) / rate));
    },
  });
}

function noClock({ columns, firstRows: [first] }: Layout, named: Column | undefined): Ambiguity {
  const cell = textOf(named && first?.cells[named.index]).slice(0, 40);
  return ambiguity({
    subject: "time",
    column: named?.name,
    question: named
      ? `"${cell}" in the column ${named.name} is not a time that can be read`
      : "there is no time column",
    remedy: `Name it with --column time=${columns.some(({ heading }) => heading) ? "NAME" : "NUMBER"}, or give --rate in rows a second.`,
    answers: [
      { label: "Name the column", option: "column" },
      { label: "Give the rows in a second", option: "rate" },
    ],
  });
}
