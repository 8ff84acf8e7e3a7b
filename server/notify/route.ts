import { NO_DATA, type Alarm } from "../alarms/alarm";
import type { Change, ChangeKind } from "../alarms/change";
import { OUTAGE_GAP } from "../alarms/outages";
import { incidentOf, isUnseen } from "../alarms/standing";
import { MINUTE, SECOND, type Clock, type Micros } from "../time";
import type { Notification } from "./notification";
import type { Outbox } from "./outbox";
import { isRouted, type MessageTarget } from "./target";

/** The changes after which an unacknowledged alarm is news. */
const ANNOUNCING: ChangeKind[] = ["raised", "rose", "unshelved", "in-service"];
/** A silence waits until no more machines can join it, so that a dead gateway is one message. */
const GATHERING: Micros = OUTAGE_GAP + SECOND;

/** Decides what one target is told of alarms, and when. */
export class Route {
  /** The ids of active alarms that the target knows of, and so is to hear the end of. */
  private readonly told = new Set<string>();

  constructor(
    public target: MessageTarget,
    readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  follow(alarm: Alarm, { kind }: Change): void {
    if (alarm.state === "unacknowledged" && ANNOUNCING.includes(kind)) return this.announce(alarm);
    // The alarm that takes its place takes over its wait, or one that chatters would never escalate.
    if (kind !== "replaced") this.reviseEscalations(alarm);
    if (alarm.clearedAt !== null && this.told.delete(alarm.id) && kind === "ended") this.queue("over", alarm, 0);
  }

  /** The target knows of an alarm from its escalation only once that has gone out. */
  note({ event, state, alarms }: Notification): void {
    if (event !== "escalation" || state !== "sent") return;
    for (const { id, clearedAt } of alarms) if (clearedAt === null) this.told.add(id);
  }

  /** After a restart, which may have come between saving an alarm and saving its message. */
  resume(open: Alarm[], earlier: Notification[]): void {
    const carried = (notifications: Notification[]): Set<string> =>
      new Set(notifications.flatMap(({ alarms }) => alarms.map(({ id }) => id)));
    const live = earlier.filter(({ state }) => state !== "cancelled");
    const [queued, known] = [
      carried(live),
      carried(live.filter(({ event, state }) => event === "alarm" || state === "sent")),
    ];
    for (const alarm of open) {
      if (alarm.clearedAt === null && known.has(alarm.id)) this.told.add(alarm.id);
      if (alarm.state === "unacknowledged" && !queued.has(alarm.id)) this.announce(alarm);
      else this.reviseEscalations(alarm);
    }
  }

  private announce(alarm: Alarm): void {
    if (!isRouted(this.target, alarm)) return;
    const wait = Math.round(this.target.escalateAfterMinutes * MINUTE);
    if (wait === 0) {
      this.told.add(alarm.id);
      this.queue("alarm", alarm, 0);
    } else if (!this.reviseEscalations(alarm)) {
      this.queue("escalation", alarm, wait);
    }
  }

  private queue(event: Notification["event"], alarm: Alarm, wait: Micros): void {
    const incident = incidentOf(alarm);
    const dueAt = this.clock() + Math.max(wait, alarm.rule === NO_DATA ? GATHERING : 0);
    const untried = this.outbox.waiting.find(
      (other) => other.incident === incident && other.event === event && other.attempts === 0,
    );
    if (!untried) return this.outbox.add({ event, incident, alarms: [alarm], dueAt });
    this.outbox.amend(untried, { alarms: [...untried.alarms.filter(({ id }) => id !== alarm.id), alarm], dueAt });
  }

  /** Brings a waiting escalation up to date, or takes the alarm out of it. Says whether there was one. */
  private reviseEscalations(alarm: Alarm): boolean {
    const isSame = ({ machine, rule }: Alarm): boolean => machine === alarm.machine && rule === alarm.rule;
    const waiting = this.outbox.waiting.find(({ event, alarms }) => event === "escalation" && alarms.some(isSame));
    if (!waiting) return false;
    const alarms = [...waiting.alarms.filter((other) => !isSame(other)), ...(isUnseen(alarm) ? [alarm] : [])];
    const [first] = alarms;
    this.outbox.amend(waiting, first ? { alarms, incident: incidentOf(first) } : { state: "cancelled" });
    return true;
  }
}
