import { NULL_TEXT } from "../../core/machines/channels";
import { conversion, type Dimension } from "../../core/machines/units";
import { readStamp } from "./dates";
import { isNumber } from "./numbers";
import { columnsOf, textOf, type Cell, type Column, type Heading, type Row, type Table } from "./table";

/** A table with its header found. */
export interface Layout {
  table: Table;
  columns: Column[];
  /** The titles, the header and its row of units. */
  above: Row[];
  headerLine?: number;
  /** The header has more names than the rows have cells, so that none of them can be trusted. */
  isHeaderAmiss: boolean;
  /** Enough of the data to tell what the columns hold. */
  firstRows: Row[];
  /** All that follows the header, a footer too. */
  rows: () => AsyncIterable<Row[]>;
}

export type IsKnown = (heading: string) => boolean;

const FURTHEST_HEADER = 200;
const FIRST_ROWS = 1000;
const LOGGED_DIMENSIONS: Dimension[] = ["speed", "force", "torque", "length", "duration", "temperature", "power"];

/** Undefined for a table with no rows of data. */
export async function layoutOf(table: Table, isKnown: IsKnown): Promise<Layout | undefined> {
  const start: Row[] = [];
  for await (const rows of table.rows()) {
    for (const row of rows) start.push(row);
    if (start.length >= FURTHEST_HEADER + FIRST_ROWS) break;
  }
  const { headings, headerLine, dataFrom } = table.headings
    ? { headings: table.headings, headerLine: undefined, dataFrom: 0 }
    : headerAmong(start, isKnown);
  const firstRows = start.slice(dataFrom, dataFrom + FIRST_ROWS);
  if (!firstRows.some(holdsData)) return undefined;

  async function* rows(): AsyncGenerator<Row[]> {
    let toSkip = dataFrom;
    for await (const batch of table.rows()) {
      yield toSkip > 0 ? batch.slice(toSkip) : batch;
      toSkip -= batch.length;
    }
  }
  const above = start.slice(0, dataFrom);
  const header = above.find(({ line }) => line === headerLine);
  const width = Math.max(...firstRows.filter(holdsData).map(({ cells }) => cells.length));
  // As when "Speed, rpm" stands unquoted among commas.
  const isHeaderAmiss =
    !!header && !table.isSparse && filledCount(header) > width && (table.mayCutNames === true || unitCount(header) > 1);
  const columns = columnsOf(isHeaderAmiss ? unnamed(width) : headings);
  return { table, columns, above, headerLine, isHeaderAmiss, firstRows, rows };
}

const unnamed = (width: number): Heading[] => Array.from({ length: width }, () => ({ heading: "", unit: "" }));

function headerAmong(rows: Row[], isKnown: IsKnown): { headings: Heading[]; headerLine?: number; dataFrom: number } {
  const width = usualWidth(rows.filter(holdsData));
  const spansTable = (row: Row): boolean => row.cells.length * 2 > width;
  const top = headerIndex(rows.slice(0, FURTHEST_HEADER), spansTable, isKnown);
  const header = rows[top];
  if (!header) {
    const dataFrom = rows.findIndex((row) => spansTable(row) && isMostlyData(row));
    return {
      headings: unnamed(width),
      dataFrom: Math.max(0, dataFrom),
    };
  }

  // Between the header and the data there may be units, descriptions and the name of a section.
  const firstData = rows.findIndex((row, index) => index > top && holdsData(row) && !isUnitRow(row));
  const dataFrom = firstData < 0 ? rows.length : firstData;
  const between = rows.slice(top + 1, dataFrom).filter((row) => row.cells.length > 1);
  const units = between.find((row) => unitCount(row) > 0)?.cells ?? [];
  const nullText = nullDeclaredIn(rows.slice(0, top));
  const headings = header.cells.map((cell, index) => ({
    heading: textOf(cell).replace(/^#\s*/, "").replace(/\s+/g, " "),
    unit: unitIn(units[index]),
    nullText,
  }));
  return { headings, headerLine: header.line, dataFrom };
}

/** The row with the most names that are known, or else the last row of words before the data. */
function headerIndex(rows: Row[], spansTable: (row: Row) => boolean, isKnown: IsKnown): number {
  const firstData = rows.findIndex((row) => spansTable(row) && isMostlyData(row));
  const isWords = (row: Row): boolean => spansTable(row) && dataCount(row) * 2 < filledCount(row);
  // A summary under the data may repeat the names, but has no data under it.
  const lastData = rows.findLastIndex((row) => spansTable(row) && holdsData(row));
  const scores = rows.map((row, index) =>
    index < lastData && isWords(row) ? new Set(row.cells.map(textOf).filter(isKnown)).size : 0,
  );
  const best = Math.max(0, ...scores);
  // A title may hold a known word too, and is seldom as wide as the header.
  const widest = Math.max(...rows.filter((_, index) => scores[index] === best).map(filledCount));
  const top =
    best > 0
      ? rows.findIndex((row, index) => scores[index] === best && filledCount(row) === widest)
      : rows.findLastIndex((row, index) => index < firstData && isWords(row));

  const [row, before] = [rows[top], rows[top - 1]];
  const isUnderHeader = row && before && unitCount(row) * 2 > filledCount(row) && isWords(before);
  return isUnderHeader && filledCount(before) >= filledCount(row) ? top - 1 : top;
}

/** As in `NULL VALUE: -9999`, or `No data,-999`. */
function nullDeclaredIn(titles: Row[]): string | undefined {
  const declaration = /^\W*(?:null|no ?data|missing|fill)(?:[ _]?values?)?\s*[:=\s]\s*(-?\d[\d.]*)$/i;
  return titles.map(({ cells }) => declaration.exec(cells.join(" ").trim())?.[1]).find(Boolean);
}

export function usualWidth(rows: Row[]): number {
  const tally = new Map<number, number>();
  for (const { cells } of rows) tally.set(cells.length, (tally.get(cells.length) ?? 0) + 1);
  const [[width] = [0]] = [...tally].sort(([a, ofA], [b, ofB]) => ofB - ofA || b - a);
  return width;
}

/** A number, a date or a time. */
export const isData = (cell: Cell): boolean => isNumber(cell) || readStamp(textOf(cell)) !== undefined;
export const holdsData = ({ cells }: Row): boolean => cells.some(isData);

const dataCount = ({ cells }: Row): number => cells.filter(isData).length;
const filledCount = ({ cells }: Row): number => cells.filter((cell) => !NULL_TEXT.test(textOf(cell))).length;
const isMostlyData = (row: Row): boolean => dataCount(row) * 2 >= Math.max(1, filledCount(row));

/** Some loggers write a 0 for a column with no unit. */
const isUnitRow = (row: Row): boolean => dataCount(row) * 4 < filledCount(row) && unitCount(row) > dataCount(row);

export function unitCount({ cells }: Row): number {
  const isUnit = (unit: string): boolean =>
    /^(%|bar|psi|[km]pa|бар|мпа|mm\/s|[hdmy]{2}\W?[hdmys]{2}.*)$/i.test(unit) ||
    (unit.length < 12 && LOGGED_DIMENSIONS.some((dimension) => conversion(dimension, unit)));
  return cells.map(unitIn).filter((unit) => unit !== "" && isUnit(unit)).length;
}

function unitIn(cell: Cell | undefined): string {
  const unit = textOf(cell)
    .replace(/^#\s*/, "")
    .replace(/^[([{<](.*)[)\]}>]$/, "$1");
  return NULL_TEXT.test(unit) || isNumber(unit) ? "" : unit;
}
