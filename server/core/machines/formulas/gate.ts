import { InputError } from "../../../lib/errors";
import type { Lookup } from "./compile";
import type { Formula, Names } from "./names";

/** When a rule or a check applies. */
export interface Gate {
  /** The channels that it names. */
  uses: string[];
  /** Undefined where a missing channel leaves it open. */
  holds: (lookup: Lookup) => boolean | undefined;
}

/** Each takes the left side less the right. */
const COMPARISONS = new Map<string, (excess: number) => boolean>([
  ["<", (excess) => excess < 0],
  ["<=", (excess) => excess <= 0],
  [">", (excess) => excess > 0],
  [">=", (excess) => excess >= 0],
  ["=", (excess) => excess === 0],
  ["==", (excess) => excess === 0],
  ["!=", (excess) => excess !== 0],
]);

/** Comparisons of two formulas, joined by `and` and `or`. `and` binds the tighter. */
export function gateOf(written: string, names: Names): Gate {
  const groups = written
    .split(/\sor\s/)
    .map((group) => group.split(/\sand\s/).map((part) => comparisonOf(part, names)));
  return joinedBy(true, groups.map(allOf));
}

export const allOf = (gates: Gate[]): Gate => joinedBy(false, gates);

/** A channel against a formula in its own unit. */
export function boundOn(channel: string, sign: "<" | ">", { uses, evaluate }: Formula): Gate {
  return compared(sign, { uses: [channel, ...uses], evaluate: (lookup) => lookup(channel) - evaluate(lookup) });
}

function comparisonOf(written: string, names: Names): Gate {
  const [left = "", sign = "", right = "", ...more] = written.split(/([<>=!]+)/).map((part) => part.trim());
  if (!COMPARISONS.has(sign) || more.length > 0) {
    throw new InputError(
      `"${written.trim()}" must be one comparison, such as "depth > 2 m"; join more with "and" or "or"`,
    );
  }
  return compared(sign, names.excessOf(left, right));
}

function compared(sign: string, { uses, evaluate }: Formula): Gate {
  const test = COMPARISONS.get(sign);
  return {
    uses,
    holds(lookup) {
      const excess = evaluate(lookup);
      return Number.isNaN(excess) ? undefined : test?.(excess);
    },
  };
}

/** One gate that is `decisive` settles it, whatever is unknown of the others. */
function joinedBy(decisive: boolean, gates: Gate[]): Gate {
  return {
    uses: [...new Set(gates.flatMap(({ uses }) => uses))],
    holds(lookup) {
      const verdicts = gates.map(({ holds }) => holds(lookup));
      return verdicts.includes(decisive) ? decisive : verdicts.includes(undefined) ? undefined : !decisive;
    },
  };
}
