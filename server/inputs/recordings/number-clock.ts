import { conversion } from "../../core/machines/units";
import { fromEpoch, SECOND, type Micros } from "../../lib/time";
import { ambiguity, AmbiguityError, type Answer, type Ambiguity } from "./ambiguity";
import type { RecordingClock } from "./clock";
import type { DecimalMark } from "./conventions";
import { fromSerial } from "./dates";
import { numberReader } from "./numbers";
import type { RecordingOptions } from "./options";
import type { Column, Row } from "./table";
import { WallClock, zoneNote } from "./wall-clock";

/** The day numbers of the years 1982 to 2064, in a spreadsheet. */
const isSerial = (number: number): boolean => number > 30_000 && number < 60_000;
/** As days this is 78 s. As seconds it would be over a thousand rows in each. */
const LONGEST_SERIAL_STEP = 9e-4;
/** As seconds this is 1973, and three years of running. */
const SMALLEST_EPOCH = 1e8;
const UNIT_LABELS = { s: "Seconds", ms: "Milliseconds", min: "Minutes", serial: "Spreadsheet dates" };

/** A clock of plain numbers: elapsed time, epoch time or a spreadsheet's days. `date` is a column that is called so. */
export function numberClock(
  { column, unit, date }: { column: Column; unit: string; date?: Column },
  firstRows: Row[],
  { decimal, timeZone }: RecordingOptions & { decimal: DecimalMark },
): RecordingClock {
  const read = numberReader(decimal, column.nullText);
  const numbersOf = ({ index }: Column): number[] => firstRows.flatMap(({ cells }) => read(cells[index]) ?? []);
  const numbers = numbersOf(column);
  const [first = 0] = numbers;
  const { name } = column;
  const timesBy =
    (toTime: (number: number, row: Row) => Micros | undefined) =>
    (row: Row): Micros | undefined => {
      const number = read(row.cells[column.index]);
      return typeof number === "number" ? toTime(number, row) : undefined;
    };

  const days =
    date !== column && date && numbersOf(date).every(isSerial) && numbers.every((n) => n < 1) ? date : undefined;
  const looksSerial =
    isSerial(first) && (/^(d|days?)$/i.test(unit) || (unit === "" && (date === column || hasShortSteps(numbers))));
  if (unit === "serial" || looksSerial || (days && unit === "")) {
    const dayOf = ({ cells }: Row): number => (days ? (read(cells[days.index]) ?? NaN) : 0);
    return {
      columns: days ? [days, column] : [column],
      description: `${days ? `${days.name} and ` : ""}${name}, as spreadsheet dates ${zoneNote(timeZone)}`,
      kind: timeZone ? "exact" : "local",
      start(isNewestFirst) {
        const wallClock = new WallClock(timeZone, isNewestFirst);
        return timesBy((number, row) => wallClock.instantOf(fromSerial(number + dayOf(row))));
      },
    };
  }

  const toSeconds = conversion("duration", unit || "s");
  const columns = [column];
  if (first >= SMALLEST_EPOCH && (unit === "" || !toSeconds))
    return { columns, description: `${name}, as epoch time`, kind: "exact", start: () => timesBy(fromEpoch) };
  if (!toSeconds || (unit === "" && isSerial(first))) throw new AmbiguityError([unclearUnit(column)]);

  // Rounded, so that a millisecond is 1000 µs to the last digit of an epoch time.
  const micros = Number((toSeconds(1) * SECOND).toPrecision(12));
  const isElapsed = toSeconds(first) < SMALLEST_EPOCH;
  return {
    columns,
    description: unit === "" ? `${name}, taken as seconds` : `${name}, in ${unit}${isElapsed ? "" : " since 1970"}`,
    kind: isElapsed ? "elapsed" : "exact",
    start: () => timesBy((number) => Math.round(number * micros)),
    // Whole numbers may as well count minutes or milliseconds.
    ambiguities: unit === "" && numbers.every(Number.isInteger) ? [takenAsSeconds(column)] : [],
  };
}

function hasShortSteps(numbers: number[]): boolean {
  const steps = numbers.slice(1).map((number, index) => Math.abs(number - (numbers[index] ?? number)));
  const moving = steps.filter((step) => step > 0);
  return moving.filter((step) => step < LONGEST_SERIAL_STEP).length * 2 > moving.length;
}

const flagFor = ({ name }: Column, unit: string): string => `--column 'time=${name}:${unit}'`;
const answersFor = ({ name }: Column, ...units: (keyof typeof UNIT_LABELS)[]): Answer[] =>
  units.map((unit) => ({ label: UNIT_LABELS[unit], option: "column", value: `time=${name}:${unit}` }));

function unclearUnit(column: Column): Ambiguity {
  return ambiguity({
    subject: "time",
    column: column.name,
    question: `the unit of the column ${column.name} is unclear`,
    remedy: `Add ${flagFor(column, "s")} for seconds, or ${flagFor(column, "serial")} for spreadsheet dates.`,
    answers: answersFor(column, "s", "ms", "min", "serial"),
  });
}

function takenAsSeconds(column: Column): Ambiguity {
  return ambiguity({
    subject: "time",
    column: column.name,
    question: `the column ${column.name} has no unit, and is taken as seconds`,
    remedy: `Say what it counts with ${flagFor(column, "s")}, ${flagFor(column, "min")} or ${flagFor(column, "ms")}.`,
    answers: answersFor(column, "s", "ms", "min"),
    stops: false,
  });
}
