export interface Range {
  count: number;
  min: number;
  max: number;
}

export const emptyRange = (): Range => ({ count: 0, min: Infinity, max: -Infinity });

export function widen(range: Range, value: number): void {
  range.count += 1;
  if (value < range.min) range.min = value;
  if (value > range.max) range.max = value;
}

/** Of values that the flags give for each of so many rows. */
export function steadyRanges(constants: Record<string, number>, count: number): Record<string, Range> {
  return Object.fromEntries(
    Object.entries(constants).map(([name, value]) => [name, { count, min: value, max: value }]),
  );
}
