import type { Learned } from "./evidence/learned";
import { withEvidence } from "./evidence/watch";
import { watchChecks } from "./formulas/watch";
import { joined } from "./joined-watch";
import type { Watch, WatchTools } from "./kind";
import { kindOf, type Machine } from "./kinds";
import { BUILT_IN_RULES, OVERSPEED } from "../../shared/rule-names";
import { withOverspeed } from "./rules/overspeed";
import { isOff } from "./rules/schema";
import { withRuleSettings } from "./rules/settings";
import { watchBearings, watchVibration } from "./vibration/watch";

/** What a machine of any kind can be watched for. Each gives nothing for a machine whose file does not ask for it. */
const SHARED_WATCHES: ((machine: Machine) => Watch | undefined)[] = [watchChecks, watchVibration, watchBearings];

/** Everything that a machine is watched for. */
export function watchOf(machine: Machine, tools: WatchTools, learned: Learned): Watch {
  const own = withEvidence(kindOf(machine).watch(machine, tools), machine, learned);
  const shared = SHARED_WATCHES.flatMap((watch) => watch(machine) ?? []);
  return withRuleSettings(joined(withOverspeed(own, machine), shared), machine);
}

/** False for a rule that is off, or that the machine's file has to ask for and does not. */
export function hasRule(machine: Machine, rule: string): boolean {
  if (Object.hasOwn(machine.checks, rule)) return true;
  if (isOff(machine, rule)) return false;
  if (rule === OVERSPEED) return machine.maxSpeed !== undefined;
  return rule === "bearing" ? machine.bearings.length > 0 : BUILT_IN_RULES.includes(rule);
}
