import { CsvError, parse, type Options } from "csv-parse/sync";
import { InputError } from "../errors";
import { decodeText } from "../text-file";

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

/** In a tie the first wins, since a comma may be a decimal mark. */
const DELIMITERS = ["\t", ";", "|", ","];
const ROWS_TO_SNIFF = 500;
const FOREIGN_FORMATS = {
  "a spreadsheet or a zip archive": "504b0304",
  "a gzip archive": "1f8b",
  "an old Excel file": "d0cf11e0",
  "a WAV file": "52494646",
};

export function parseTable(bytes: Buffer): Table {
  const start = bytes.subarray(0, 4).toString("hex");
  const foreign = Object.entries(FOREIGN_FORMATS).find(([, signature]) => start.startsWith(signature));
  if (foreign) throw new InputError(`this is ${foreign[0]}, and only CSV text can be read`);

  // NFKC turns the full-width digits and brackets of an East Asian keyboard into plain ones.
  const text = decodeText(bytes).normalize("NFKC");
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
