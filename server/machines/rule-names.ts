/** The rules that whirlwatch has of its own. Any other rule is one of a machine's `checks`. */
export const BUILT_IN_RULES: readonly string[] = [
  "critical-speed",
  "buckling",
  "parametric",
  "stick-slip",
  "hammer",
  "vibration",
  "bearing",
  "no-data",
];
