import { SECOND } from "../../../lib/time";
import { NO_DATA } from "../../../shared/alarm-standing";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { withText } from "../../../shared/messages/wording";
import type { Delays } from "../../alarms/delayed-switch";
import type { Finding } from "../finding";
import { formulasOf } from "../formulas/formulas";
import type { Gate } from "../formulas/gate";
import { lookupIn } from "../formulas/lookup";
import type { Machine } from "../kinds";
import type { LimitsView } from "../limits-view";
import type { Readings } from "../readings";
import { settingsOf, type RuleSettings } from "./schema";

const IS_NOTICE = messageOf("rule.is-notice");

/** Makes one rule behave as the file's `rules` say. */
export class SetRule {
  private readonly settings: RuleSettings | undefined;
  private readonly gate: Gate | undefined;

  constructor(
    private readonly machine: Machine,
    rule: string,
  ) {
    this.settings = settingsOf(machine, rule);
    this.gate = this.settings && formulasOf(machine).gates.get(rule);
  }

  /** The file's for this rule, or else the rule's own, or else the machine's. */
  delaysOver(own: Partial<Delays> = {}): Delays {
    const { settings, machine } = this;
    return {
      raiseAfter: settings?.raiseAfter ?? own.raiseAfter ?? machine.alarms.raiseAfter,
      clearAfter: settings?.clearAfter ?? own.clearAfter ?? machine.alarms.clearAfter,
    };
  }

  /** A rule that is off is blind. A `while` that cannot be told holds, so that a dead sensor silences nothing. */
  apply(finding: Finding, read: Readings["fresh"]): void {
    const { settings } = this;
    if (!settings) return;
    if (settings.mode === "off") return finding.reset();
    if (!finding.heldPriority) return;
    if (this.gate?.holds(lookupIn(read)) === false) finding.setClear();
    else if (settings.mode === "notice") finding.makeNotice(IS_NOTICE);
    else if (settings.highest !== "high") finding.set(finding.priority && settings.highest, settings.highest);
  }
}

export function withSettingsShown(view: LimitsView, machine: Machine, readings: Readings): LimitsView {
  const rules = changedRulesOf(machine);
  if (rules.length === 0) return view;
  const blind = view.blind.filter(({ rule }) => settingsOf(machine, rule)?.mode !== "off");
  return { ...view, rules, blind: [...blind, ...unknownGatesOf(machine, readings)] };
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
