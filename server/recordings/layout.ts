import { InputError } from "../errors";
import { NULL_TEXT } from "../machines/channels";
import type { Row } from "./table";

export interface Column {
  /** From 0. */
  index: number;
  /** Empty in a file with no header. */
  heading: string;
  /** From a row of units under the header. */
  unit: string;
}

export interface Layout {
  columns: Column[];
  data: Row[];
}

const FURTHEST_HEADER = 200;

/** Finds the table among the titles: its header is the row with the most names that `isKnown` recognises. */
export function layoutOf(rows: Row[], isKnown: (heading: string) => boolean): Layout {
  const scores = rows.slice(0, FURTHEST_HEADER).map(({ cells }) => cells.filter(isKnown).length);
  const best = Math.max(0, ...scores);
  const firstData = rows.findIndex(
    ({ cells }) => cells.filter(looksLikeData).length * 2 > cells.filter(Boolean).length,
  );
  const top = best > 0 ? scores.indexOf(best) : firstData - 1;

  const below = rows[top + 1];
  const units = below?.cells.some(looksLikeData) ? undefined : below?.cells;
  const data = rows.slice(top + (units ? 2 : 1)).filter((row) => !isRepeatedHeader(row, rows[top], isKnown));
  if (firstData < 0 || data.length === 0) throw new InputError("there are no rows of data in it");

  const headings = rows[top]?.cells ?? data[0]?.cells.map(() => "") ?? [];
  const columns = headings.map((heading, index) => {
    const unit = units?.[index]?.replace(/^[([{](.*)[)\]}]$/, "$1") ?? "";
    return { index, heading: heading.replace(/^#\s*/, ""), unit: NULL_TEXT.test(unit) ? "" : unit };
  });
  return { columns, data };
}

/** Files that were joined have a header each. Under another header, the columns would no longer mean what they did. */
function isRepeatedHeader(
  { line, cells }: Row,
  header: Row | undefined,
  isKnown: (heading: string) => boolean,
): boolean {
  if (cells.some(looksLikeData) || cells.filter(isKnown).length < 2) return false;
  if (cells.join() === header?.cells.join()) return true;
  throw new InputError(`line ${line}: a table with other columns begins. Split the file there.`);
}

/** A number, a date or a time. `1/min` is none of them. */
function looksLikeData(cell: string): boolean {
  return /^[+−-]?[.,]?\d/.test(cell) && !/^1\/[a-z]/i.test(cell);
}

/** How a message names a column, which is also how `--column` takes it. */
export function nameOf({ heading, index }: Column): string {
  return heading === "" ? String(index + 1) : heading;
}
