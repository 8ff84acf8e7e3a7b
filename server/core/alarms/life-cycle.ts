import type { Micros } from "../../lib/time";
import { isSuppressed, isUnseen, shownPriority } from "../../shared/alarm-standing";
import { withText } from "../../shared/messages/wording";
import {
  EVIDENCE,
  PRIORITIES,
  rank,
  type Alarm,
  type AlarmState,
  type Condition,
  type Evidence,
  type Priority,
} from "./alarm";
import type { Act, AlarmListener, Change } from "./change";
import { DelayedSwitch, type Delays } from "./delayed-switch";
import type { Suppression } from "./suppressions";

export type Subject = Pick<Alarm, "machine" | "rule">;

/** What an alarm cannot tell from its own condition. A replay or a check has none. */
export interface Surroundings {
  suppressionOf: (subject: Subject, priority: Priority) => Suppression | undefined;
  /** Asked once of each new alarm, for its `partOf`. */
  outageOf: (subject: Subject, id: string) => string | null;
}

/** The alarm of one machine and rule. Alarms are never changed in place: each change is published as a new value. */
export class AlarmLifeCycle {
  /** One for each priority: whether the condition is at least that bad. */
  private switches: Record<Priority, DelayedSwitch>;
  private latest: Alarm | undefined;
  /** Nearly every rule is, at nearly every sample. */
  isIdle = false;

  constructor(
    private readonly subject: Subject,
    private readonly publish: AlarmListener,
    restored?: Alarm,
    private readonly surroundings?: Surroundings,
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
    if (!condition && this.isIdle) return;
    let priority: Priority | undefined;
    for (const level of PRIORITIES) {
      const toggle = level === "high" ? this.switches.high : this.switches.medium;
      toggle.update(rank(toggle.isOn ? condition?.heldPriority : condition?.priority) >= rank(level), time, delays);
      if (toggle.isOn) priority = level;
    }
    this.isIdle = this.switches.medium.isIdle && this.switches.high.isIdle;

    const { active } = this;
    if (priority === active?.priority) return this.weigh(condition?.evidence, stamp);
    if (!priority) return this.clear(stamp);
    if (condition && rank(priority) > rank(active?.priority)) return this.raise(priority, condition, stamp);
    if (active) this.change({ ...active, priority }, { kind: "stepped-down", time: stamp });
  }

  /** The rule is blind. An active alarm stands, since nobody knows that the danger has passed. */
  hold(): void {
    this.switches.medium.interrupt();
    this.switches.high.interrupt();
  }

  clear(time: Micros): void {
    const { active } = this;
    this.switches = switchesAt(undefined);
    if (!active) return;
    const state = active.state === "unacknowledged" ? "returned" : "cleared";
    const clearedAt = Math.max(time, active.raisedAt);
    this.change({ ...active, state, clearedAt }, { kind: "ended", time: clearedAt });
  }

  acknowledge(act: Act): void {
    const { open } = this;
    if (!open || !isUnseen(open)) return;
    const state = open.clearedAt === null ? "acknowledged" : "cleared";
    this.change({ ...open, state, acknowledgedAt: act.time, acknowledgedBy: act.by }, { kind: "acknowledged", ...act });
  }

  /** Follows a suppression that has begun or ended. An alarm that comes out of one needs a new acknowledgement. */
  review(change: Change): void {
    const { open } = this;
    if (!open) return;
    const suppressed = this.suppressedState(shownPriority(open));
    if (!suppressed) {
      if (isSuppressed(open)) this.change({ ...open, ...UNACKNOWLEDGED, announced: true }, change);
    } else if (suppressed !== open.state || suppressed === change.kind) {
      this.change({ ...open, state: open.clearedAt === null ? suppressed : "cleared" }, change);
    }
  }

  /** Ends the alarm with nobody having to acknowledge it. */
  withdraw(time: Micros): void {
    const { open } = this;
    this.switches = switchesAt(undefined);
    if (!open) return;
    const clearedAt = open.clearedAt ?? Math.max(time, open.raisedAt);
    this.change({ ...open, state: "cleared", clearedAt }, { kind: "withdrawn", time });
  }

  private raise(priority: Priority, condition: Condition, time: Micros): void {
    // A high alarm steps down to medium, whatever the medium switch had counted so far.
    this.switches.medium.set(true);
    const state = this.suppressedState(priority) ?? "unacknowledged";
    const { active, open, subject } = this;
    const announced = state === "unacknowledged" || active?.announced === true;
    const evidence = moreTelling(active?.evidence ?? null, condition.evidence);
    const news = {
      priority,
      peakPriority: priority,
      evidence,
      ...withText(condition.explain()),
      ...UNACKNOWLEDGED,
      state,
      announced,
    };
    if (active) return this.change({ ...active, ...news }, { kind: "rose", time });
    if (open) this.change({ ...open, state: "cleared" }, { kind: "replaced", time });
    // The same samples give the same id, wherever and however often they are judged.
    const id = `${subject.machine}:${subject.rule}:${time}`;
    const partOf = this.surroundings?.outageOf(subject, id) ?? null;
    this.change({ id, ...subject, ...news, raisedAt: time, clearedAt: null, partOf }, { kind: "raised", time });
  }

  private weigh(found: Evidence | undefined, time: Micros): void {
    const { active } = this;
    const evidence = active && moreTelling(active.evidence, found);
    if (evidence && evidence !== "model" && evidence !== active.evidence)
      this.change({ ...active, evidence }, { kind: evidence, time });
  }

  private suppressedState(priority: Priority): AlarmState | undefined {
    const suppression = this.surroundings?.suppressionOf(this.subject, priority);
    return suppression && (suppression.rule === null ? "out-of-service" : "shelved");
  }

  private change(alarm: Alarm, change: Change): void {
    this.latest = alarm;
    this.publish(alarm, change);
  }
}

const UNACKNOWLEDGED = { state: "unacknowledged", acknowledgedAt: null, acknowledgedBy: null } as const;

function moreTelling(known: Evidence | null, found: Evidence | undefined): Evidence | null {
  return found && (!known || EVIDENCE.indexOf(found) > EVIDENCE.indexOf(known)) ? found : known;
}

function switchesAt(priority: Priority | undefined): Record<Priority, DelayedSwitch> {
  return { medium: new DelayedSwitch(priority !== undefined), high: new DelayedSwitch(priority === "high") };
}
