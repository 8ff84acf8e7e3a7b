/** The item at an index that the caller knows to be in range. */
export function at<T>(items: ArrayLike<T>, index: number): T {
  const item = items[index];
  if (item === undefined) throw new RangeError(`index ${index} is outside a list of ${items.length}`);
  return item;
}

export function sum(values: ArrayLike<number>, start: number = 0, end: number = values.length): number {
  let total = 0;
  for (let index = start; index < end; index++) total += values[index] ?? 0;
  return total;
}

export function medianOf(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (at(sorted, (sorted.length - 1) >> 1) + at(sorted, sorted.length >> 1)) / 2;
}

/** `steps + 1` evenly spaced values, both ends included. */
export function evenSteps(from: number, to: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

/**
 * The interval of an ascending grid that holds `x`, and how far along it `x` lies.
 * Outside the grid it is the end interval, with a share below 0 or above 1.
 */
export function locate(grid: ArrayLike<number>, x: number): { index: number; share: number } {
  let index = 0;
  for (let last = grid.length - 2; index < last;) {
    const middle = (index + last) >> 1;
    if (x > (grid[middle + 1] ?? NaN)) index = middle + 1;
    else last = middle;
  }
  const low = grid[index] ?? NaN;
  return { index, share: (x - low) / ((grid[index + 1] ?? NaN) - low) };
}

export const lerp = (from: number, to: number, share: number): number => from + (to - from) * share;
