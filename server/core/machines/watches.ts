import { NOT_JUDGED, OVERSPEED, withCommonRules } from "../../shared/rule-names";
import { watchChecks } from "./formulas/watch";
import { kindOf, type Machine } from "./kinds";
import type { Readings } from "./readings";
import { watchOverspeed } from "./rules/overspeed";
import { isOff } from "./rules/schema";
import { watchBearings, watchVibration } from "./vibration/watch";
import type { ModelWatch, Watch } from "./watch";

/** What a machine of any kind can be watched for. Each gives nothing for a machine whose file does not ask for it. */
export const SHARED_WATCHES: ((machine: Machine, readings: Readings, model: ModelWatch) => Watch | undefined)[] = [
  watchOverspeed,
  watchChecks,
  watchVibration,
  watchBearings,
];

/** False for a rule that is off, or that the machine's file has to ask for and does not. */
export function hasRule(machine: Machine, rule: string): boolean {
  if (rule === NOT_JUDGED || Object.hasOwn(machine.checks, rule)) return true;
  if (isOff(machine, rule)) return false;
  if (rule === OVERSPEED) return machine.maxSpeed !== undefined;
  return rule === "bearing" ? machine.bearings.length > 0 : withCommonRules(kindOf(machine).rules).includes(rule);
}
