export const DRILL_RULES = ["critical-speed", "parametric", "stick-slip", "buckling", "hammer"];
export const SAW_RULES = ["critical-speed"];

export const OVERSPEED = "overspeed";

/** It says that whirlwatch itself is failing a machine, so no file can change it. */
export const NOT_JUDGED = "not-judged";

/** Those of every kind. */
const COMMON_RULES = [OVERSPEED, "vibration", "bearing", "no-data"];

/** All the built-in rules of a kind that has these of its own. */
export const withCommonRules = (own: readonly string[]): string[] => [...own, ...COMMON_RULES];

/** No check of any machine has these names, but for `overspeed`. A further kind's rules are taken only on that kind. */
export const RESERVED_RULES: readonly string[] = withCommonRules([...new Set([...DRILL_RULES, ...SAW_RULES])]);
