/** The rules of each kind's own model, in whose zones a string or a blade is strained. */
export const KIND_RULES: Partial<Record<string, string[]>> = {
  drill: ["critical-speed", "parametric", "stick-slip", "buckling", "hammer"],
  saw: ["critical-speed"],
};

export const OVERSPEED = "overspeed";

/** It says that whirlwatch itself is failing a machine, so no file can change it. */
export const NOT_JUDGED = "not-judged";

/** Those of every kind. */
const COMMON_RULES = [OVERSPEED, "vibration", "bearing", "no-data"];

export const builtInRulesOf = (kind: string): string[] => [...(KIND_RULES[kind] ?? []), ...COMMON_RULES];

/** The rules that whirlwatch has of its own. Any other rule is one of a machine's `checks`. */
export const BUILT_IN_RULES: readonly string[] = [
  ...new Set([...Object.values(KIND_RULES).flatMap((rules) => rules ?? []), ...COMMON_RULES]),
];
