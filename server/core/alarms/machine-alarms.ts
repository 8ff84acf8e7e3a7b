import type { Micros } from "../../lib/time";
import type { Alarm } from "./alarm";
import type { AlarmListener } from "./change";
import { AlarmLifeCycle, type Surroundings } from "./life-cycle";

/** One machine's alarms: one life cycle for each rule that has ever spoken. */
export class MachineAlarms {
  private readonly cycles = new Map<string, AlarmLifeCycle>();

  constructor(
    readonly machine: string,
    private readonly publish: AlarmListener,
    restored: Alarm[] = [],
    private readonly surroundings?: Surroundings,
  ) {
    for (const alarm of restored) this.begin(alarm.rule, alarm);
  }

  get open(): Alarm[] {
    return Array.from(this.cycles.values(), ({ open }) => open).filter((alarm) => alarm !== undefined);
  }

  cycle(rule: string): AlarmLifeCycle {
    return this.cycles.get(rule) ?? this.begin(rule);
  }

  clearAll(time: Micros): void {
    for (const cycle of this.cycles.values()) cycle.clear(time);
  }

  withdrawAll(time: Micros): void {
    for (const cycle of this.cycles.values()) cycle.withdraw(time);
  }

  private begin(rule: string, restored?: Alarm): AlarmLifeCycle {
    const cycle = new AlarmLifeCycle({ machine: this.machine, rule }, this.publish, restored, this.surroundings);
    this.cycles.set(rule, cycle);
    return cycle;
  }
}
