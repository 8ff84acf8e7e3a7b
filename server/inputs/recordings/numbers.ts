import { flagIn, NULL_TEXT, NULL_VALUE } from "../../core/machines/channels";
import { ambiguity, AmbiguityError } from "./ambiguity";
import { DECIMAL_MARKS, type DecimalMark } from "./conventions";
import { plainNumber } from "./plain-number";
import type { Evidence } from "./survey";
import { textOf, type Cell, type Column, type Row } from "./table";

const SHAPES: Record<DecimalMark, RegExp> = {
  point: /^[+−-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+−-]?(?:(?:\d+|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** Null for a cell that says it has no value, and undefined for one that cannot be read. */
export type NumberReader = (cell: Cell | undefined) => number | null | undefined;

/** `nullTexts` are the file's own ways to say "no value", besides the usual ones. */
export function numberReader(mark: DecimalMark, ...nullTexts: (string | undefined)[]): NumberReader {
  const nullValues = [
    NULL_VALUE,
    ...nullTexts.flatMap((text) => parse(text ?? "", "point") ?? parse(text ?? "", mark) ?? []),
  ];
  return (cell = "") => {
    const value = typeof cell === "number" ? cell : parse(cell, mark);
    if (value !== undefined) return nullValues.includes(value) ? null : value;
    return NULL_TEXT.test(String(cell)) || nullTexts.includes(String(cell)) ? null : undefined;
  };
}

function parse(text: string, mark: DecimalMark): number | undefined {
  const plain = plainNumber(text, mark);
  if (!Number.isNaN(plain)) return plain;
  // A spreadsheet's format for accounts writes (2.5), and some controllers 2.5-.
  const [, bracketed, trailed] = /^(?:\((\d[^()]*)\)|(\d[^-]*)-)$/.exec(text) ?? [];
  if (bracketed ?? trailed) return parse(`-${bracketed ?? trailed ?? ""}`, mark);
  if (!SHAPES[mark].test(text)) return undefined;
  const ungrouped = mark === "point" ? text.replace(/[,\s'’]/g, "") : text.replace(/[.\s'’]/g, "").replace(",", ".");
  return Number(ungrouped.replace("−", "-"));
}

/** Also reads a cell that repeats its column's unit, as in `92.5 rpm`. */
export function allowingUnit(read: NumberReader, unit: string): NumberReader {
  return (cell) => {
    const number = read(cell);
    const hasUnit = number === undefined && unit !== "" && textOf(cell).endsWith(unit);
    return hasUnit ? read(textOf(cell).slice(0, -unit.length).trim()) : number;
  };
}

/** Also reads words such as `true` and `off`. */
export const allowingFlags =
  (read: NumberReader): NumberReader =>
  (cell) =>
    flagIn(cell) ?? read(cell);

export const isNumber = (cell: Cell): boolean =>
  typeof cell === "number" || SHAPES.point.test(cell) || SHAPES.comma.test(cell);

/** Which columns hold any number, by either mark. It looks beyond the first rows only for those that matter. */
export class ValueEvidence implements Evidence {
  private empty: { column: Column; readers: NumberReader[] }[];
  private readonly filled = new Set<Column>();

  constructor(
    columns: Column[],
    private readonly matters: (column: Column) => boolean,
    private readonly isFlag: (column: Column) => boolean,
    nullText: string | undefined,
  ) {
    this.empty = columns.map((column) => ({
      column,
      readers: DECIMAL_MARKS.map((mark) => numberReader(mark, column.nullText, nullText)),
    }));
  }

  see({ cells }: Row): void {
    for (const { column, readers } of this.empty) {
      const values = readers.map((read) => read(cells[column.index]));
      // A number that cannot be read counts, so that its column is reported and not passed over.
      const isNumeric = /^[(+−-]?[.,]?\d/.test(textOf(cells[column.index]));
      const isFlag = flagIn(cells[column.index]) !== undefined && this.isFlag(column);
      if (values.includes(null) || !(isNumeric || isFlag)) continue;
      this.filled.add(column);
      this.empty = this.empty.filter((other) => other.column !== column);
    }
  }

  isEnough(): boolean {
    this.empty = this.empty.filter(({ column }) => this.matters(column));
    return this.empty.length === 0;
  }

  hasValues(column: Column): boolean {
    return this.filled.has(column);
  }
}

/** Goes by the cells that can be read only one way. Where there are none, `1,234` has to be asked about. */
export class DecimalEvidence implements Evidence {
  /** Cells that fit only a point, less those that fit only a comma. */
  private lead = 0;
  private unclear: { line: number; cell: string } | undefined;

  constructor(private readonly mayGroupByPoint: boolean) {}

  see({ line, cells }: Row): void {
    for (const cell of cells) {
      if (typeof cell === "number" || !(cell.includes(".") || cell.includes(","))) continue;
      const [point, comma] = [SHAPES.point.test(cell), SHAPES.comma.test(cell)];
      this.lead += Number(point) - Number(comma);
      if (point && comma && (cell.includes(",") || this.mayGroupByPoint)) this.unclear ??= { line, cell };
    }
  }

  isEnough(): boolean {
    return this.lead !== 0;
  }

  mark(): DecimalMark {
    if (this.lead !== 0 || !this.unclear) return this.lead < 0 ? "comma" : "point";
    const { line, cell } = this.unclear;
    throw new AmbiguityError([
      ambiguity({
        subject: "decimal",
        question: `line ${line}: ${cell} can be read two ways`,
        remedy: "Add --decimal point or --decimal comma.",
        answers: DECIMAL_MARKS.map((mark) => ({
          label: `A decimal ${mark}: ${parse(cell, mark) ?? ""}`,
          option: "decimal",
          value: mark,
        })),
      }),
    ]);
  }
}
