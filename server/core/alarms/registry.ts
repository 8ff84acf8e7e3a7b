import type { Clock, Micros } from "../../lib/time";
import { isSuppressed, NO_DATA, shownPriority, SYSTEM } from "../../shared/alarm-standing";
import type { Alarm, Priority } from "./alarm";
import type { AlarmListener, Change } from "./change";
import type { Subject, Surroundings } from "./life-cycle";
import { MachineAlarms } from "./machine-alarms";
import { Outages } from "./outages";
import { Suppressions, type Suppression } from "./suppressions";
import { SystemAlarms } from "./system";

export interface AlarmRegistryOptions {
  clock: Clock;
  /** Those of the machines. */
  allMachineAlarms: () => MachineAlarms[];
  onAlarm: AlarmListener;
  onSuppression: (suppression: Suppression, change: Change) => void;
  /** The system's open alarms from before a restart. */
  restored?: Alarm[];
  suppressions?: Suppression[];
  outages?: Outages;
}

export interface Order {
  by: string;
  reason: string;
}

/** Where people act on alarms, and where all that spans more than one machine's alarms is known. */
export class AlarmRegistry implements Surroundings {
  readonly system: SystemAlarms;
  private readonly standing: Suppressions;
  private readonly outages: Outages;
  private hasResumed = false;

  constructor(private readonly options: AlarmRegistryOptions) {
    this.outages = options.outages ?? new Outages();
    this.standing = new Suppressions(options.suppressions);
    this.system = new SystemAlarms(new MachineAlarms(SYSTEM, options.onAlarm, options.restored, this));
  }

  get open(): Alarm[] {
    return this.allMachineAlarms.flatMap(({ open }) => open);
  }

  get suppressions(): Suppression[] {
    return this.standing.all;
  }

  suppressionOf({ machine, rule }: Subject, priority: Priority): Suppression | undefined {
    return this.standing.covering(machine, rule, priority);
  }

  outageOf({ machine, rule }: Subject, id: string): string | null {
    return rule === NO_DATA ? this.outages.join(id, machine, this.options.clock()) : null;
  }

  acknowledge(ids: string[], by: string, comment?: string): void {
    const [wanted, time] = [new Set(ids), this.options.clock()];
    for (const machineAlarms of this.allMachineAlarms) {
      for (const { id, rule } of machineAlarms.open)
        if (wanted.has(id)) machineAlarms.cycle(rule).acknowledge({ time, by, comment });
    }
  }

  /** Shelves the alarm's rule on its machine, by default up to the priority that the alarm shows. */
  shelve(alarm: Alarm, duration: Micros, order: Order, priority: Priority = shownPriority(alarm)): void {
    const { machine, rule } = alarm;
    const since = this.options.clock();
    this.begin({ machine, rule, priority, since, until: since + duration, ...order });
  }

  takeOutOfService(machine: string, order: Order): void {
    this.begin({ machine, rule: null, priority: "high", since: this.options.clock(), until: null, ...order });
  }

  /** Unshelves a rule, or with null returns the machine to service. Where there is nothing to end, nothing changes. */
  restore(machine: string, rule: string | null, by: string): void {
    const suppression = this.standing.find(machine, rule);
    if (suppression) this.end(suppression, { by });
  }

  /** A machine that comes back later starts with nothing kept quiet. */
  forget(machine: string): void {
    for (const suppression of this.standing.all) {
      if (suppression.machine === machine) this.end(suppression, { comment: "The machine was retired." });
    }
  }

  tick(): void {
    const now = this.options.clock();
    for (const shelf of this.standing.all) {
      if (shelf.until !== null && shelf.until <= now) this.end(shelf, { comment: "Its time ran out." });
    }
    if (!this.hasResumed) this.resume(now);
    this.system.judge(now);
  }

  /** A crash between saving the end of a suppression and saving its alarms must not leave them quiet for ever. */
  private resume(time: Micros): void {
    this.hasResumed = true;
    for (const machineAlarms of this.allMachineAlarms) {
      for (const { rule, state } of machineAlarms.open.filter(isSuppressed)) {
        if (this.standing.find(machineAlarms.machine, state === "shelved" ? rule : null)) continue;
        machineAlarms.cycle(rule).review({ kind: state === "shelved" ? "unshelved" : "in-service", time });
      }
    }
  }

  private get allMachineAlarms(): MachineAlarms[] {
    return [this.system.machineAlarms, ...this.options.allMachineAlarms()];
  }

  private begin(suppression: Suppression): void {
    const { rule, since, until, by, reason } = suppression;
    this.standing.add(suppression);
    const kind = rule === null ? "out-of-service" : "shelved";
    this.announce(suppression, { kind, time: since, by, comment: reason, until: until ?? undefined });
  }

  private end(suppression: Suppression, cause: Pick<Change, "by" | "comment">): void {
    this.standing.remove(suppression);
    const kind = suppression.rule === null ? "in-service" : "unshelved";
    this.announce(suppression, { kind, time: this.options.clock(), ...cause });
  }

  private announce(suppression: Suppression, change: Change): void {
    this.options.onSuppression(suppression, change);
    const machineAlarms = this.allMachineAlarms.find(({ machine }) => machine === suppression.machine);
    for (const { rule } of machineAlarms?.open ?? []) {
      if (suppression.rule === null || suppression.rule === rule) machineAlarms?.cycle(rule).review(change);
    }
  }
}
