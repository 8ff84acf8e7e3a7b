import { rank } from "../../core/alarms/alarm";
import type { Overview } from "../../core/monitor/overview";
import { groupsOf } from "../../shared/alarm-standing";
import { lightOf, type Light } from "./stack-lights";
import { covers, type Target } from "./target";

const OFF: Light = { light: "off", flashing: false };

/** By machine. Where two targets cover one, that which shows the lower priority counts. */
export function wantedLights(all: Target[], overview: Overview): Map<string, Light> {
  const targets = all.filter(({ kind }) => kind === "light").sort((a, b) => rank(a.priority) - rank(b.priority));
  const wanted = new Map<string, Light>();
  if (targets.length === 0) return wanted;

  const byMachine = groupsOf(overview.openAlarms(), ({ machine }) => machine);
  const alarms = new Map(byMachine.map((group) => [group[0].machine, group]));
  const outOfService = new Set(overview.suppressions().flatMap(({ machine, rule }) => (rule === null ? machine : [])));
  for (const { id, state } of overview.tiles()) {
    const least = targets.find((target) => covers(target, id))?.priority;
    if (least) wanted.set(id, outOfService.has(id) ? OFF : lightOf(state, alarms.get(id) ?? [], least));
  }
  return wanted;
}
