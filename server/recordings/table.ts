import { readFile, stat } from "node:fs/promises";
import { CsvError, parse, type Options } from "csv-parse/sync";
import iconv from "iconv-lite";
import { causeOf, InputError } from "../errors";
import { detectEncoding } from "../text-encoding";

export interface Row {
  /** In the file, from 1. */
  line: number;
  cells: string[];
}

export interface Table {
  delimiter: string;
  /** Without the empty ones. */
  rows: Row[];
}

/** The file is held in memory, at about twenty times its size. */
const LARGEST_FILE = 100 * 1024 * 1024;
/** In a tie the first wins, since a comma may be a decimal mark. */
const DELIMITERS = ["\t", ";", "|", ","];
const ROWS_TO_SNIFF = 500;
const FOREIGN_FORMATS = {
  "a spreadsheet or a zip archive": "504b0304",
  "a gzip archive": "1f8b",
  "an old Excel file": "d0cf11e0",
  "a WAV file": "52494646",
};

export async function readTable(path: string): Promise<Table> {
  let bytes: Buffer;
  try {
    if ((await stat(path)).size > LARGEST_FILE) throw new Error("a recording is at most 100 MiB, so split it");
    bytes = await readFile(path);
  } catch (error) {
    throw new InputError(`cannot be read: ${causeOf(error)}`);
  }
  return parseTable(bytes);
}

export function parseTable(bytes: Buffer): Table {
  const start = bytes.subarray(0, 4).toString("hex");
  const foreign = Object.entries(FOREIGN_FORMATS).find(([, signature]) => start.startsWith(signature));
  if (foreign) throw new InputError(`this is ${foreign[0]}, and only CSV text can be read`);

  const text = iconv
    .decode(bytes, detectEncoding(bytes))
    .replace(/\r+\n?/g, "\n")
    .replaceAll("\x1a", "");
  const scores = DELIMITERS.map((delimiter) => regularity(text, delimiter));
  const delimiter = DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ",";
  try {
    return { delimiter, rows: rowsOf(text, { delimiter }) };
  } catch (error) {
    throw error instanceof CsvError ? new InputError(`a quote is opened and never closed (${error.message})`) : error;
  }
}

/** How many of the first rows this delimiter cuts into the same number of cells. */
function regularity(text: string, delimiter: string): number {
  const tally = new Map<number, number>();
  for (const { cells } of rowsOf(text.slice(0, 1 << 18), {
    delimiter,
    to: ROWS_TO_SNIFF,
    skip_records_with_error: true,
  })) {
    if (cells.length > 1) tally.set(cells.length, (tally.get(cells.length) ?? 0) + 1);
  }
  return Math.max(0, ...tally.values());
}

function rowsOf(text: string, options: Options): Row[] {
  const rows: Row[] = [];
  parse(text, {
    ...options,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    on_record(record: string[], { lines }) {
      const cells = record.map((cell) =>
        cell
          .trim()
          .replace(/^'(.*)'$/, "$1")
          .trim(),
      );
      if (cells.some((cell) => cell !== "")) rows.push({ line: lines, cells });
      return null;
    },
  });
  return rows;
}
