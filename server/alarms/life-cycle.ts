import type { Micros } from "../time";
import { PRIORITIES, rank, type Alarm, type Condition, type Priority } from "./alarm";
import { DelayedSwitch, type Delays } from "./delayed-switch";

/** The alarm of one machine and rule. Alarms are never changed in place: each change is published as a new value. */
export class AlarmLifeCycle {
  /** One for each priority: whether the condition is at least that bad. */
  private switches: Record<Priority, DelayedSwitch>;
  private latest: Alarm | undefined;

  constructor(
    private readonly subject: { machine: string; rule: string },
    private readonly publish: (alarm: Alarm) => void,
    restored?: Alarm,
  ) {
    this.latest = restored;
    this.switches = switchesAt(this.active?.priority);
  }

  /** The alarm whose condition still holds. */
  get active(): Alarm | undefined {
    return this.latest?.clearedAt === null ? this.latest : undefined;
  }

  /** The alarm that is active, or that still waits for an acknowledgement. */
  get open(): Alarm | undefined {
    return this.latest?.state === "cleared" ? undefined : this.latest;
  }

  /** Delays run on `time`. A change is dated `stamp`. */
  update(condition: Condition | null, time: Micros, delays: Delays, stamp: Micros = time): void {
    let priority: Priority | undefined;
    for (const level of PRIORITIES) {
      const toggle = this.switches[level];
      toggle.update(rank(toggle.isOn ? condition?.heldPriority : condition?.priority) >= rank(level), time, delays);
      if (toggle.isOn) priority = level;
    }

    const { active } = this;
    if (priority === active?.priority) return;
    if (!priority) return this.clear(stamp);
    if (condition && rank(priority) > rank(active?.priority)) return this.raise(priority, condition, stamp);
    if (active) this.change({ ...active, priority });
  }

  /** The rule is blind. An active alarm stands, since nobody knows that the danger has passed. */
  hold(): void {
    for (const level of PRIORITIES) this.switches[level].interrupt();
  }

  clear(time: Micros): void {
    const { active } = this;
    this.switches = switchesAt(undefined);
    if (!active) return;
    const state = active.state === "acknowledged" ? "cleared" : "returned";
    this.change({ ...active, state, clearedAt: Math.max(time, active.raisedAt) });
  }

  acknowledge(time: Micros): void {
    const { open } = this;
    if (!open || open.state === "acknowledged") return;
    this.change({ ...open, state: open.clearedAt === null ? "acknowledged" : "cleared", acknowledgedAt: time });
  }

  /** Ends the alarm with nobody having to acknowledge it. */
  withdraw(time: Micros): void {
    this.clear(time);
    if (this.open) this.change({ ...this.open, state: "cleared" });
  }

  private raise(priority: Priority, condition: Condition, time: Micros): void {
    const news = { priority, ...condition.explain(), state: "unacknowledged", acknowledgedAt: null } as const;
    const { active, open } = this;
    if (active) return this.change({ ...active, ...news, peakPriority: priority });
    // The new occurrence takes the place of one that returned unseen.
    if (open) this.change({ ...open, state: "cleared" });
    const { machine, rule } = this.subject;
    // The same samples give the same id, wherever and however often they are judged.
    const id = `${machine}:${rule}:${time}`;
    this.change({ id, machine, rule, ...news, peakPriority: priority, raisedAt: time, clearedAt: null });
  }

  private change(alarm: Alarm): void {
    this.latest = alarm;
    this.publish(alarm);
  }
}

function switchesAt(priority: Priority | undefined): Record<Priority, DelayedSwitch> {
  return { medium: new DelayedSwitch(priority !== undefined), high: new DelayedSwitch(priority === "high") };
}
