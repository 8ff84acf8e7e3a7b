import { watchChecks } from "./formulas/watch";
import { joined } from "./joined-watch";
import type { Watch } from "./kind";
import { kindOf, type Machine } from "./kinds";
import { BUILT_IN_RULES } from "./rule-names";
import type { Surfaces } from "./surfaces";
import { watchBearings, watchVibration } from "./vibration/watch";

/** What a machine of any kind can be watched for. Each gives nothing for a machine whose file does not ask for it. */
const SHARED_WATCHES: ((machine: Machine) => Watch | undefined)[] = [watchChecks, watchVibration, watchBearings];

/** Everything that a machine is watched for. */
export function watchOf(machine: Machine, surfaces: Surfaces): Watch {
  const shared = SHARED_WATCHES.flatMap((watch) => watch(machine) ?? []);
  return joined(kindOf(machine).watch(machine, surfaces), shared);
}

/** False for a rule that the machine's file has to ask for, and does not. */
export function hasRule({ vibration, bearings, checks }: Machine, rule: string): boolean {
  if (rule === "vibration") return vibration !== undefined;
  if (rule === "bearing") return bearings.length > 0;
  return BUILT_IN_RULES.includes(rule) || Object.hasOwn(checks, rule);
}
