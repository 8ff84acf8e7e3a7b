import { at } from "./sequence";

/** A function at ascending places. */
export interface Table<Value> {
  places: number[];
  values: Value[];
}

interface Knot<Value> {
  place: number;
  value: Value;
}

/** Halving cuts a smooth function's error by four. One that falls by more may only have met a point of inflection. */
const MOST_GAIN = 8;

/**
 * Tabulates a function at its `corners`, and half-way between two knots again and again, until the two would have
 * served for the middle one. That one is kept too, so the table is finer than was asked.
 * `errorOf` gives the error of that guess, as a multiple of what is allowed, or 0 to end the halving there.
 */
export function tabulate<Value>(
  corners: number[],
  valueAt: (place: number) => Value,
  errorOf: (low: Knot<Value>, middle: Knot<Value>, high: Knot<Value>, halvings: number) => number,
): Table<Value> {
  const knotAt = (place: number): Knot<Value> => ({ place, value: valueAt(place) });
  function knotsAfter(low: Knot<Value>, high: Knot<Value>, halvings: number, errorBefore: number): Knot<Value>[] {
    const middle = knotAt((low.place + high.place) / 2);
    const error = errorOf(low, middle, high, halvings);
    if (error === 0 || (error <= 1 && errorBefore <= MOST_GAIN)) return [middle, high];
    return [...knotsAfter(low, middle, halvings + 1, error), ...knotsAfter(middle, high, halvings + 1, error)];
  }
  const ends = corners.map(knotAt);
  const knots = [
    at(ends, 0),
    ...ends.slice(1).flatMap((high, index) => knotsAfter(at(ends, index), high, 0, Infinity)),
  ];
  return { places: knots.map(({ place }) => place), values: knots.map(({ value }) => value) };
}
