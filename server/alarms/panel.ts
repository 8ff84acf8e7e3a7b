import type { Micros } from "../time";
import type { Alarm, Finding } from "./alarm";
import type { Delays } from "./delayed-switch";
import { AlarmLifeCycle } from "./life-cycle";

/** One machine's alarms: one life cycle for each rule that has ever spoken. */
export class AlarmPanel {
  private readonly cycles = new Map<string, AlarmLifeCycle>();

  constructor(
    private readonly machine: string,
    private readonly publish: (alarm: Alarm) => void,
    restored: Alarm[] = [],
  ) {
    for (const alarm of restored) {
      this.cycles.set(alarm.rule, new AlarmLifeCycle({ machine, rule: alarm.rule }, publish, alarm));
    }
  }

  get open(): Alarm[] {
    return [...this.cycles.values()].flatMap(({ open }) => open ?? []);
  }

  cycle(rule: string): AlarmLifeCycle {
    let cycle = this.cycles.get(rule);
    if (!cycle) this.cycles.set(rule, (cycle = new AlarmLifeCycle({ machine: this.machine, rule }, this.publish)));
    return cycle;
  }

  /** A rule with no finding is blind. `except` is a rule that is judged apart. */
  judge(findings: Finding[], time: Micros, delays: Delays, except: string): void {
    for (const { rule, condition } of findings) this.cycle(rule).update(condition, time, delays);
    for (const [name, cycle] of this.cycles) {
      if (name !== except && !findings.some(({ rule }) => rule === name)) cycle.hold();
    }
  }

  acknowledge(id: string, time: Micros): void {
    for (const cycle of this.cycles.values()) if (cycle.open?.id === id) cycle.acknowledge(time);
  }

  clearAll(time: Micros): void {
    for (const cycle of this.cycles.values()) cycle.clear(time);
  }

  withdrawAll(time: Micros): void {
    for (const cycle of this.cycles.values()) cycle.withdraw(time);
  }
}
