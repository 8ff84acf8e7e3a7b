import { z } from "zod";
import { withCommonRules } from "../../../shared/rule-names";
import { PRIORITIES } from "../../alarms/alarm";
import { condition } from "../formulas/schema";
import { delay } from "../quantities";

export const RULE_MODES = ["alarm", "notice", "off"] as const;

/** `parametric: off` is short for `parametric: { mode: off }`. */
const ruleSettings = z.preprocess(
  (written) => (typeof written === "string" ? { mode: written } : written),
  z.strictObject(
    {
      mode: z.enum(RULE_MODES).default("alarm"),
      highest: z.enum(PRIORITIES).default("high"),
      raiseAfter: delay.optional(),
      clearAfter: delay.optional(),
      while: condition.optional(),
    },
    { error: ({ code }) => (code === "invalid_type" ? "must be alarm, notice, off or a set of keys" : undefined) },
  ),
);

export type RuleSettings = z.output<typeof ruleSettings>;
export type Rules = Partial<Record<string, RuleSettings>>;

/** A machine file's `rules`: how each built-in rule of its kind is to behave. */
export function rulesKey(own: readonly string[]): z.ZodDefault<z.ZodType<Rules>> {
  const rules = withCommonRules(own);
  return z.strictObject(Object.fromEntries(rules.map((rule) => [rule, ruleSettings.optional()]))).default({});
}

/** A check may be called `constructor`. */
export const settingsOf = ({ rules }: { rules: Rules }, rule: string): RuleSettings | undefined =>
  Object.hasOwn(rules, rule) ? rules[rule] : undefined;

export const isOff = (machine: { rules: Rules }, rule: string): boolean => settingsOf(machine, rule)?.mode === "off";
