import { impossibility } from "../channels";
import type { Formulas } from "./formulas";
import { lookupIn } from "./lookup";

/**
 * The derived channels that new `values` move. `others` gives a channel that did not come with them.
 * One is left out if a channel that it uses is missing, or if it has no value, as after a division by zero.
 */
export function derive(
  { derived }: Formulas,
  values: Record<string, number>,
  others: (channel: string) => number | undefined,
): Record<string, number> {
  const results: Record<string, number> = {};
  const failed = new Set<string>();
  const read = (name: string): number | undefined =>
    failed.has(name) ? undefined : (results[name] ?? values[name] ?? others(name));
  const lookup = lookupIn(read);

  for (const [name, { sources, uses, evaluate }] of derived) {
    if (!sources.some((source) => source in values)) continue;
    const isComplete = [sources, uses].every((names) => names.every((used) => read(used) !== undefined));
    const value = isComplete ? evaluate(lookup) : NaN;
    if (impossibility(name, value) === undefined) results[name] = value;
    else failed.add(name);
  }
  return results;
}
