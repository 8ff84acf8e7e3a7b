import { NO_DATA } from "../../../shared/alarm-standing";
import { SECOND } from "../../../lib/time";
import { formulasOf } from "../formulas/formulas";
import { lookupIn } from "../formulas/lookup";
import { asNotice, type Readings, type RuleFinding, type Watch } from "../kind";
import type { Machine } from "../kinds";
import type { LimitsView } from "../limits-view";
import { messageOf } from "../../../shared/messages/catalogue";
import { withText } from "../../../shared/messages/wording";
import type { Message } from "../../../shared/messages/message";
import { settingsOf, type RuleSettings } from "./schema";

const IS_NOTICE = messageOf("rule.is-notice");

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
  if (mode === "notice") return asNotice(timed, IS_NOTICE);
  if (highest === "high") return timed;
  return { ...timed, condition: { ...condition, priority: condition.priority && highest, heldPriority: highest } };
}

/** The rules that the file has changed, and how. */
export function changedRulesOf({ rules }: Machine): LimitsView["rules"] {
  return Object.entries(rules).flatMap(([rule, settings]) => {
    if (!settings) return [];
    const words = withText({ words: settingsMessage(settings) });
    return words.words === "" ? [] : { rule, mode: settings.mode, ...words };
  });
}

function settingsMessage({ mode, highest, raiseAfter, clearAfter, while: formula }: RuleSettings): Message {
  return messageOf("rule.settings", {
    mode,
    highest,
    raiseAfter: raiseAfter && raiseAfter / SECOND,
    clearAfter: clearAfter && clearAfter / SECOND,
    formula,
  });
}

function unknownGatesOf(machine: Machine, readings: Readings): LimitsView["blind"] {
  return [...formulasOf(machine).gates].flatMap(([rule, { uses }]) => {
    const missing = uses.filter((name) => readings.fresh(name) === undefined);
    if (missing.length === 0 || rule === NO_DATA || settingsOf(machine, rule)?.mode === "off") return [];
    return { rule, why: messageOf("rule.unknown-while", { channels: missing }) };
  });
}
