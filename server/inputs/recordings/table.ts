/** A number is one that the format marks as such. Any other is text, to be read by the file's decimal mark. */
export type Cell = string | number;

export interface Row {
  /** In the file or the sheet, from 1. */
  line: number;
  cells: Cell[];
  /** Why it could not be cut into cells, in words that can follow "it". */
  flaw?: string;
}

/** What a file says of a column. */
export interface Heading {
  /** Empty in a file with no header. */
  heading: string;
  /** Where it is written apart from the heading. */
  unit: string;
  /** Another name, for when the heading is not known. */
  alias?: string;
  /** What the file writes in it for "no value". */
  nullText?: string;
}

export interface Column extends Heading {
  /** From 0. */
  index: number;
  /** How a message names it, which is also how `--column` takes it: its heading, or else its number. */
  name: string;
}

/** What every format but sound comes down to. */
export interface Table {
  /** A sheet's or a log's. */
  name?: string;
  /** Absent where the header has to be found among the rows. */
  headings?: Heading[];
  /** The format allows only a decimal point. */
  hasDecimalPoint?: boolean;
  /** It comes from a country where 1.234 may be a whole number. */
  mayGroupByPoint?: boolean;
  /** Its delimiter is one that headings hold too. */
  mayCutNames?: boolean;
  /** Each cell says which column it is in, so a short row is no fault. */
  isSparse?: boolean;
  /** Without the empty ones. Each call starts again from the first. */
  rows: () => AsyncIterable<Row[]>;
}

export const textOf = (cell: Cell | undefined): string => String(cell ?? "");

export function columnsOf(headings: Heading[]): Column[] {
  const counts = new Map<string, number>();
  for (const { heading } of headings) counts.set(heading, (counts.get(heading) ?? 0) + 1);
  return headings.map((column, index) => {
    const canBeTyped = /^[^']+$/.test(column.heading) && counts.get(column.heading) === 1;
    return { ...column, index, name: canBeTyped ? column.heading : String(index + 1) };
  });
}
