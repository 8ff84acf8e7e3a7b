import { impossibility } from "../../core/machines/channels";
import type { Micros } from "../../lib/time";
import type { RecordingClock, TimeReader } from "./clock";
import type { Source } from "./columns";
import { Disorder } from "./disorder";
import { Faults } from "./faults";
import { holdsData, usualWidth } from "./layout";
import { NonDataRows } from "./non-data-rows";
import { allowingFlags, allowingUnit, numberReader, type NumberReader } from "./numbers";
import type { Plan } from "./plan";
import { emptyRange, widen, type Range } from "./range";
import { textOf, type Row } from "./table";

/** A source, and what has been read from it. */
export interface Reading extends Source {
  read: NumberReader;
  /** In wire units. */
  range: Range;
  /** As written. */
  lowest: number;
}

/** Beyond it a double no longer holds every microsecond. */
const LATEST: Micros = Number.MAX_SAFE_INTEGER;
/** If this share of the rows is short, the logger leaves out empty cells at the end. */
const RAGGED_SHARE = 0.1;

/** Turns a table's rows into numbers, in one pass, and keeps count of all that it meets. */
export class RowReader {
  rows = 0;
  /** Of the rows that have a value. */
  readonly times: Range = emptyRange();
  readonly readings: Reading[];
  readonly faults = new Faults();
  readonly disorder = new Disorder();
  readonly nonDataRows: NonDataRows;
  /** Going by the first rows. */
  readonly isNewestFirst: boolean;
  private readonly timeOf: TimeReader;
  private readonly fewestCells: number;
  private readonly hasConstants: boolean;
  private numbers = new Float64Array();
  private filled = 0;

  constructor(
    private readonly plan: Plan,
    clock: RecordingClock,
    nullText: string | undefined,
  ) {
    this.readings = plan.sources.map((source) => {
      const read = allowingUnit(numberReader(plan.decimal, source.column.nullText, nullText), source.unit);
      return { ...source, read: source.isFlag ? allowingFlags(read) : read, range: emptyRange(), lowest: Infinity };
    });
    this.nonDataRows = new NonDataRows(plan, this.faults);
    this.isNewestFirst = startsNewestFirst(plan.layout.firstRows, clock);
    this.timeOf = clock.start(this.isNewestFirst);
    this.fewestCells = fewestCellsOf(plan);
    this.hasConstants = Object.keys(plan.constants).length > 0;
  }

  /** For each row that has a value: its time, and a number or NaN for each source. The next call overwrites them. */
  numbersOf(rows: Row[]): Float64Array {
    const room = rows.length * (1 + this.readings.length);
    if (this.numbers.length < room) this.numbers = new Float64Array(room);
    this.filled = 0;
    for (const row of rows) {
      const time = row.flaw ? undefined : this.timeOf(row);
      if (time === undefined || !(Math.abs(time) < LATEST)) this.nonDataRows.add(row);
      else this.read(row, time);
    }
    return this.numbers.subarray(0, this.filled);
  }

  /** A cell that cannot be read costs only its own value. */
  private read({ line, cells }: Row, time: Micros): void {
    this.nonDataRows.dataCame();
    const width = this.plan.layout.columns.length;
    // A delimiter inside a value, or a row cut short: what is left may be in the wrong column, or half a number.
    if (cells.length < this.fewestCells || (cells.length > width && cells.slice(width).some((cell) => cell !== "")))
      return this.faults.skip(line, `has ${cells.length} cells for ${width} columns`);

    const { numbers } = this;
    let end = this.filled;
    let hasValue = false;
    let isFaulty = false;
    numbers[end++] = time;
    for (const reading of this.readings) {
      const cell = cells[reading.column.index];
      const number = reading.read(cell);
      const value = typeof number === "number" ? reading.toWire(number) : NaN;
      const fault =
        number === null ? undefined : number === undefined ? "is not a number" : impossibility(reading.channel, value);
      numbers[end++] = fault === undefined ? value : NaN;
      if (fault !== undefined) {
        isFaulty = true;
        this.faults.report(line, `"${textOf(cell).slice(0, 40)}" in ${reading.column.name} ${fault}`);
      } else if (typeof number === "number") {
        hasValue = true;
        widen(reading.range, value);
        reading.lowest = Math.min(reading.lowest, number);
      }
    }

    if (hasValue || (this.hasConstants && !isFaulty)) {
      widen(this.times, time);
      this.filled = end;
    }
    if (isFaulty && !hasValue) return this.faults.skip(line);
    this.rows += 1;
    this.disorder.see(time, line);
  }
}

function startsNewestFirst(firstRows: Row[], clock: RecordingClock): boolean {
  const [disorder, timeOf] = [new Disorder(), clock.start(false)];
  for (const row of firstRows) {
    const time = timeOf(row);
    if (time !== undefined) disorder.see(time, row.line);
  }
  return disorder.isNewestFirst;
}

function fewestCellsOf({ layout: { table, columns, firstRows } }: Plan): number {
  if (table.isSparse) return 0;
  const data = firstRows.filter(holdsData);
  const usual = Math.min(usualWidth(data), columns.length);
  const short = data.filter(({ cells }) => cells.length < usual).length;
  return short > Math.max(1, RAGGED_SHARE * data.length) ? 0 : usual;
}
