import type { Micros } from "../../lib/time";
import type { Alarm, Finding } from "./alarm";
import type { AlarmListener } from "./change";
import { delaysOf, type Delays } from "./delayed-switch";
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

  /** A rule with no finding is blind. `except` is a rule that is judged apart. */
  judge(findings: Finding[], time: Micros, delays: Delays, except: string): void {
    for (const finding of findings)
      this.cycle(finding.rule).update(finding.condition, finding.time ?? time, delaysOf(finding, delays));
    if (findings.length === this.cycles.size - Number(this.cycles.has(except))) return;
    for (const [name, cycle] of this.cycles) {
      if (name !== except && !findings.some(({ rule }) => rule === name)) cycle.hold();
    }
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
