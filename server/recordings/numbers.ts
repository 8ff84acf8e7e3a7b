import { InputError } from "../errors";
import { NULL_TEXT, NULL_VALUE } from "../machines/channels";
import type { Row } from "./table";

export type DecimalMark = "point" | "comma";

const SHAPES: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** Null for a cell that says it has no value, and undefined for one that cannot be read. */
export function readNumber(cell: string, mark: DecimalMark): number | null | undefined {
  if (NULL_TEXT.test(cell)) return null;
  const text = cell.replace("−", "-");
  if (!SHAPES[mark].test(text)) return undefined;
  const value = Number(
    mark === "point" ? text.replace(/[,\s'’]/g, "") : text.replace(/[.\s'’]/g, "").replace(",", "."),
  );
  return value === NULL_VALUE ? null : value;
}

/** Whether a column holds any number, by either mark. */
export function hasNumbers(rows: Row[], column: number): boolean {
  return rows.some(({ cells: { [column]: cell = "" } }) => {
    const [point, comma] = [readNumber(cell, "point"), readNumber(cell, "comma")];
    return point !== null && comma !== null && (point ?? comma) !== undefined;
  });
}

/** Goes by the cells that can be read only one way. Where there are none, `1,234` has to be asked about. */
export function decimalMarkOf(rows: Row[], delimiter: string): DecimalMark {
  let lead = 0;
  let unclear: { line: number; cell: string } | undefined;
  for (const { line, cells } of rows) {
    for (const cell of cells) {
      if (!/[.,]/.test(cell)) continue;
      const [point, comma] = [SHAPES.point.test(cell), SHAPES.comma.test(cell)];
      lead += Number(point) - Number(comma);
      // Semicolons are the sign of a country where a point may group thousands.
      if (point && comma && (cell.includes(",") || delimiter === ";")) unclear ??= { line, cell };
    }
    if (Math.abs(lead) > 100) break;
  }
  if (lead === 0 && unclear) {
    throw new InputError(
      `line ${unclear.line}: ${unclear.cell} can be read two ways. Add --decimal point or --decimal comma.`,
    );
  }
  return lead < 0 ? "comma" : "point";
}
