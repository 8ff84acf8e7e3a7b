import { SECOND, type Micros } from "../../lib/time";
import type { Priority, Explanation } from "./alarm";
import type { MachineAlarms } from "./machine-alarms";

export interface Fault extends Explanation {
  priority: Priority;
}

/** A disk on the edge of full comes and goes, and that is one alarm. */
const DELAYS = { raiseAfter: 0, clearAfter: 5 * SECOND };

/** Alarms about the monitor itself. They have the life cycle of any other, on the server's clock. */
export class SystemAlarms {
  private readonly rules = new Map<string, () => Fault | undefined>();

  constructor(readonly machineAlarms: MachineAlarms) {}

  /** `fault` is asked several times a second, so it has to be quick. */
  watch(rule: string, fault: () => Fault | undefined): void {
    this.rules.set(rule, fault);
  }

  judge(now: Micros): void {
    // An alarm from before a restart clears also if this run has no such rule.
    for (const rule of new Set([...this.rules.keys(), ...this.machineAlarms.open.map((alarm) => alarm.rule)])) {
      const fault = this.rules.get(rule)?.();
      const condition = fault && {
        priority: fault.priority,
        heldPriority: fault.priority,
        explain: () => ({ message: fault.message, advice: fault.advice }),
      };
      this.machineAlarms.cycle(rule).update(condition ?? null, now, DELAYS);
    }
  }
}
