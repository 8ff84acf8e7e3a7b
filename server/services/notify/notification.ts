import type { Alarm } from "../../core/alarms/alarm";
import type { Micros } from "../../lib/time";

export const EVENTS = ["alarm", "escalation", "over", "test"] as const;
export const NOTIFICATION_STATES = ["waiting", "sent", "failed", "cancelled"] as const;

/** One message to one target. */
export interface Notification {
  /** The same on every try, so that a receiver can tell a repeat. */
  id: string;
  target: string;
  event: (typeof EVENTS)[number];
  incident: string;
  /** More than one if machines fell silent together. */
  alarms: Alarm[];
  state: (typeof NOTIFICATION_STATES)[number];
  createdAt: Micros;
  dueAt: Micros;
  attempts: number;
  failure: string | null;
}

export type NewNotification = Pick<Notification, "target" | "event" | "incident" | "alarms" | "dueAt">;

export function newNotification(content: NewNotification, now: Micros): Notification {
  return { id: crypto.randomUUID(), ...content, state: "waiting", createdAt: now, attempts: 0, failure: null };
}

/** Why a message was not delivered, in words that hold no secret. */
export class Undelivered extends Error {
  constructor(
    message: string,
    readonly isWorthRetrying: boolean,
    /** The wait that the receiver asked for. */
    readonly retryAfter: Micros = 0,
  ) {
    super(message);
  }
}
