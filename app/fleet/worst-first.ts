import { isUnseen } from "../../server/shared/alarm-standing";
import type { AlarmJson, MachineView } from "../../server/shared/api/types";
import { STATE_LOOKS } from "../frame/severity";
import { byName } from "./arrangement";

const STATES = Object.keys(STATE_LOOKS);

/** By state, then those with an alarm that nobody has seen, then by name. A high alarm stays on top when its data stops. */
export function worstFirst(
  machines: MachineView[],
  alarms: AlarmJson[],
  stateOf: (machine: MachineView) => MachineView["state"],
): MachineView[] {
  const owners = (test: (alarm: AlarmJson) => boolean): Set<string> =>
    new Set(alarms.filter(test).map(({ machine }) => machine));
  const high = owners(({ priority, clearedAt }) => priority === "high" && clearedAt === null);
  const unseen = owners(isUnseen);
  const rank = (machine: MachineView): number =>
    2 * STATES.indexOf(high.has(machine.id) ? "danger" : stateOf(machine)) - Number(unseen.has(machine.id));
  return machines.toSorted((a, b) => rank(a) - rank(b) || byName(a, b));
}
