import { MINUTE, SECOND, type Clock, type Micros } from "../../lib/time";
import { newNotification, Undelivered, type NewNotification, type Notification } from "./notification";

export interface OutboxOptions {
  target: string;
  clock: Clock;
  /** Rejects with `Undelivered`. */
  send: (notification: Notification) => Promise<void>;
  /** Hears of every change, to store it. */
  onChange: (notification: Notification) => void;
  /** Those that were waiting before a restart, oldest first. */
  restored: Notification[];
}

const LONGEST_BACK_OFF: Micros = MINUTE;
const LONGEST_RETRY_AFTER: Micros = 15 * MINUTE;
const GIVE_UP_AFTER: Micros = 24 * 60 * MINUTE;
const MOST_WAITING = 2000;

/** One target's queue. A target that is down is tried by one message at a time, and delays no other target. */
export class Outbox {
  waiting: Notification[];
  /** The last try, if it failed. */
  failure: { why: string; since: Micros; isLost: boolean } | undefined;
  private failures = 0;
  private pausedUntil: Micros = 0;
  private sending: Promise<void> | undefined;

  constructor(private readonly options: OutboxOptions) {
    this.waiting = options.restored;
  }

  add(content: Omit<NewNotification, "target">): void {
    const { target, clock, onChange } = this.options;
    const notification = newNotification({ target, ...content }, clock());
    this.waiting.push(notification);
    onChange(notification);
    const [oldest] = this.waiting;
    if (oldest && this.waiting.length > MOST_WAITING) {
      this.amend(oldest, { state: "failed", failure: `more than ${MOST_WAITING} messages were waiting` });
    }
  }

  amend(notification: Notification, change: Partial<Notification>): void {
    Object.assign(notification, change);
    if (notification.state !== "waiting") this.waiting = this.waiting.filter((other) => other !== notification);
    this.options.onChange(notification);
  }

  cancelAll(): void {
    for (const notification of this.waiting) this.amend(notification, { state: "cancelled" });
  }

  /** The target was mended, or a test reached it. */
  forgive(): void {
    this.failure = undefined;
    this.failures = this.pausedUntil = 0;
  }

  /** Sends what is due. It never rejects. */
  deliver(stopping?: AbortSignal): Promise<void> {
    this.sending ??= this.sendDue(stopping).finally(() => (this.sending = undefined));
    return this.sending;
  }

  private async sendDue(stopping?: AbortSignal): Promise<void> {
    for (let next = this.next(); next && !stopping?.aborted; next = this.next()) {
      this.amend(next, { attempts: next.attempts + 1 });
      try {
        await this.options.send(next);
        this.forgive();
        this.amend(next, { state: "sent", failure: null });
      } catch (error) {
        this.fail(next, error instanceof Undelivered ? error : new Undelivered("it could not be sent", true));
      }
    }
  }

  /** The least tried, so that one message which always fails blocks no other. An incident's messages keep their order. */
  private next(): Notification | undefined {
    const now = this.options.clock();
    if (now < this.pausedUntil) return undefined;
    const blocked = new Set<string>();
    let next: Notification | undefined;
    for (const notification of this.waiting) {
      const { incident, event, dueAt, attempts } = notification;
      if (dueAt <= now && !blocked.has(incident) && attempts < (next?.attempts ?? Infinity)) next = notification;
      if (event !== "escalation" || dueAt <= now) blocked.add(incident);
    }
    return next;
  }

  private fail(notification: Notification, { message, isWorthRetrying, retryAfter }: Undelivered): void {
    const now = this.options.clock();
    const isLost = !isWorthRetrying || now - notification.dueAt > GIVE_UP_AFTER;
    this.failure = { why: message, since: this.failure?.since ?? now, isLost };
    this.amend(notification, { failure: message, ...(isLost && { state: "failed" }) });
    if (!isWorthRetrying) return;
    const backOff = Math.min(SECOND * 2 ** this.failures++, LONGEST_BACK_OFF);
    this.pausedUntil = now + Math.max(backOff, Math.min(retryAfter, LONGEST_RETRY_AFTER));
  }
}
