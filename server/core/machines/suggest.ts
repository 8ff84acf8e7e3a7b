import { closest, distance } from "fastest-levenshtein";

/** Words to follow the news that `typed` is unknown: the nearest known name, or all of them if none is near. */
export function suggest(typed: string, known: readonly string[]): string {
  const lower = known.map((name) => name.toLowerCase());
  const nearest = closest(typed.toLowerCase(), lower);
  const isNear = distance(typed.toLowerCase(), nearest) <= Math.max(2, typed.length / 2);
  return isNear ? `did you mean ${known[lower.indexOf(nearest)]}?` : `the choices are ${known.join(", ")}`;
}
