import type { Alarm } from "../../core/alarms/alarm";
import type { Change, ChangeKind } from "../../core/alarms/change";
import { OUTAGE_GAP } from "../../core/alarms/outages";
import { MINUTE, SECOND, type Clock, type Micros } from "../../lib/time";
import { incidentOf, isUnseen, NO_DATA } from "../../shared/alarm-standing";
import type { Notification } from "./notification";
import type { Outbox } from "./outbox";
import { isRouted, type MessageTarget } from "./target";

/** The changes after which an unacknowledged alarm is news. */
const ANNOUNCING: ChangeKind[] = ["raised", "rose", "unshelved", "in-service"];
/** A silence waits until no more machines can join it, so that a dead gateway is one message. */
const GATHERING: Micros = OUTAGE_GAP + SECOND;

const isSameRule = (one: Alarm, other: Alarm): boolean => one.machine === other.machine && one.rule === other.rule;
/** An alarm is news again when it rises. */
const newsOf = ({ id, peakPriority }: Alarm): string => `${peakPriority} ${id}`;

/** Decides what one target is told of alarms, and when. */
export class Route {
  /** The ids of active alarms that the target knows of, and so is to hear the end of. */
  private readonly told = new Set<string>();

  constructor(
    public target: MessageTarget,
    readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  noteChange(alarm: Alarm, { kind }: Change): void {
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

  /** After a restart or a take-over, which may have come between saving an alarm and saving its message. */
  resume(open: Alarm[], earlier: Notification[], ended: Alarm[] = []): void {
    const carried = (notifications: Notification[]): Alarm[] => notifications.flatMap(({ alarms }) => alarms);
    const live = earlier.filter(({ state }) => state !== "cancelled");
    const queued = new Set(carried(live).map(newsOf));
    const heard = carried(live.filter(({ event, state }) => event === "alarm" || state === "sent"));
    // One that had ended by the time that it was told needs no word of its end.
    const known = new Set(heard.filter(({ clearedAt }) => clearedAt === null).map(({ id }) => id));
    for (const alarm of carried(this.outbox.waiting.filter(({ event }) => event === "escalation"))) {
      // It was acknowledged and has ended, unheard.
      if (!open.some((other) => isSameRule(other, alarm))) this.reviseEscalations({ ...alarm, state: "cleared" });
    }
    for (const alarm of open) {
      if (alarm.clearedAt === null && known.has(alarm.id)) this.told.add(alarm.id);
      if (alarm.state === "unacknowledged" && !queued.has(newsOf(alarm))) this.announce(alarm);
      else this.reviseEscalations(alarm);
    }
    const over = new Set(carried(earlier.filter(({ event }) => event === "over")).map(({ id }) => id));
    for (const alarm of ended) {
      this.told.delete(alarm.id);
      if (known.has(alarm.id) && !over.has(alarm.id)) this.queue("over", alarm, 0);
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
    const isSame = (other: Alarm): boolean => isSameRule(other, alarm);
    const waiting = this.outbox.waiting.find(({ event, alarms }) => event === "escalation" && alarms.some(isSame));
    if (!waiting) return false;
    const alarms = [...waiting.alarms.filter((other) => !isSame(other)), ...(isUnseen(alarm) ? [alarm] : [])];
    const [first] = alarms;
    this.outbox.amend(waiting, first ? { alarms, incident: incidentOf(first) } : { state: "cancelled" });
    return true;
  }
}
