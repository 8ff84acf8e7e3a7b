import { NO_DATA } from "../../../shared/alarm-standing";
import { SECOND } from "../../../lib/time";
import { showDuration } from "../../../shared/display";
import { formulasOf } from "../formulas/formulas";
import { lookupIn } from "../formulas/lookup";
import { asNotice, type Readings, type RuleFinding, type Watch } from "../kind";
import type { Machine } from "../kinds";
import type { LimitsView } from "../limits-view";
import { settingsOf, type RuleSettings } from "./schema";

/** A watch whose rules behave as the file's `rules` say. */
export function withRuleSettings(watch: Watch, machine: Machine): Watch {
  const rules = changedRulesOf(machine);
  if (rules.length === 0) return watch;
  return {
    ...watch,
    assess(readings) {
      const assessment = watch.assess(readings);
      return {
        ...assessment,
        findings: assessment.findings.flatMap((finding) => asSet(finding, machine, readings.fresh) ?? []),
        limitsView() {
          const limitsView = assessment.limitsView();
          const blind = limitsView.blind.filter(({ rule }) => settingsOf(machine, rule)?.mode !== "off");
          return { ...limitsView, rules, blind: [...blind, ...unknownGatesOf(machine, readings)] };
        },
      };
    },
  };
}

/** Undefined for a rule that is off. A `while` that cannot be told holds, so that a dead sensor silences nothing. */
export function asSet(finding: RuleFinding, machine: Machine, read: Readings["fresh"]): RuleFinding | undefined {
  const { rule, condition } = finding;
  const settings = settingsOf(machine, rule);
  if (!settings) return finding;
  const { mode, highest, raiseAfter = finding.delays?.raiseAfter, clearAfter } = settings;
  if (mode === "off") return undefined;
  const timed = { ...finding, delays: { raiseAfter, clearAfter } };
  if (!condition) return timed;
  if (formulasOf(machine).gates.get(rule)?.holds(lookupIn(read)) === false) return { ...timed, condition: null };
  if (mode === "notice") return asNotice(timed, "This rule is set to give a notice only.");
  if (highest === "high") return timed;
  return { ...timed, condition: { ...condition, priority: condition.priority && highest, heldPriority: highest } };
}

/** The rules that the file has changed, and how. */
export function changedRulesOf({ rules }: Machine): LimitsView["rules"] {
  return Object.entries(rules).flatMap(([rule, settings]) => {
    const words = settings ? wordsFor(settings) : "";
    return settings && words !== "" ? { rule, mode: settings.mode, words } : [];
  });
}

function wordsFor({ mode, highest, raiseAfter, clearAfter, while: gate }: RuleSettings): string {
  if (mode === "off") return "off";
  return [
    mode === "notice" && "a notice only",
    mode === "alarm" && highest !== "high" && `${highest} at most`,
    raiseAfter !== undefined && `raised after ${showDuration(raiseAfter / SECOND)}`,
    clearAfter !== undefined && `cleared after ${showDuration(clearAfter / SECOND)}`,
    gate !== undefined && `only while ${gate}`,
  ]
    .filter(Boolean)
    .join(", ");
}

function unknownGatesOf(machine: Machine, readings: Readings): LimitsView["blind"] {
  return [...formulasOf(machine).gates].flatMap(([rule, { uses }]) => {
    const missing = uses.filter((name) => readings.fresh(name) === undefined);
    if (missing.length === 0 || rule === NO_DATA || settingsOf(machine, rule)?.mode === "off") return [];
    return { rule, why: `No ${missing.join(" or ")} is arriving for its "while", so it applies all the time.` };
  });
}
