import { closest, distance } from "fastest-levenshtein";

const LONGEST_COMPARED = 100;

/** Words to follow the news that `typed` is unknown: the nearest known name, or all of them if none is near. */
export function suggest(typed: string, known: readonly string[]): string {
  const start = typed.slice(0, LONGEST_COMPARED).toLowerCase();
  const lower = known.map((name) => name.toLowerCase());
  const nearest = closest(start, lower);
  const isNear = distance(start, nearest) <= Math.max(2, start.length / 2);
  return isNear ? `did you mean ${known[lower.indexOf(nearest)]}?` : `the choices are ${known.join(", ")}`;
}
