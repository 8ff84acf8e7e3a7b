/** Indented rows in aligned columns. A column that is all numbers, but for the first row, is set to the right. */
export function aligned(rows: string[][]): string {
  const columns = (rows[0] ?? []).map((_, index) => {
    const cells = rows.map((row) => row[index] ?? "");
    const isNumeric = cells.length > 1 && cells.slice(1).every((cell) => /^(-?[\d.]+|buckled|none)$/.test(cell));
    return { width: cells.reduce((widest, { length }) => Math.max(widest, length), 0), isNumeric };
  });
  const lineOf = (row: string[]): string =>
    columns
      .map(({ width, isNumeric }, index) => (row[index] ?? "")[isNumeric ? "padStart" : "padEnd"](width))
      .join("   ");
  return rows.map((row) => `  ${lineOf(row).trimEnd()}`).join("\n");
}

export function printJson(json: unknown): void {
  console.log(JSON.stringify(json, null, 2));
}

/** To stderr, so that it shows beside piped JSON too. */
export function printWarning(warning: string): void {
  console.error(`warning: ${warning}`);
}
