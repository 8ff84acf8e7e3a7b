import type { Micros } from "../../lib/time";
import { ALARM_STATES, PRIORITIES, type AlarmState, type Priority } from "../../shared/alarm-standing";
import type { Message } from "../../shared/messages/message";

export { ALARM_STATES, PRIORITIES, type AlarmState, type Priority };

/** What the machine's own vibration says of a zone, least telling first. `model` is a prediction alone. */
export const EVIDENCE = ["model", "not-felt", "confirmed"] as const;
export type Evidence = (typeof EVIDENCE)[number];

export interface Explanation {
  /** What is wrong and why, with the numbers. */
  message: Message;
  /** What to do. */
  advice: Message;
}

/** How a value stands against its limits. */
export interface Condition {
  /** Null within the deadband, which can hold an alarm but not raise one. */
  readonly priority: Priority | null;
  /** The priority with every limit eased by the deadband. Null if the value is clear even of those. */
  readonly heldPriority: Priority | null;
  /** Only a zone has any. */
  readonly evidence?: Evidence;
  explain(): Explanation;
}

/** One occurrence, from raising to clearing. Its explanation is from when it was raised or last rose. */
export interface Alarm {
  id: string;
  machine: string;
  rule: string;
  priority: Priority;
  peakPriority: Priority;
  state: AlarmState;
  /** The most telling so far. Null unless it is about a zone. */
  evidence: Evidence | null;
  raisedAt: Micros;
  /** Null while the condition holds. */
  clearedAt: Micros | null;
  acknowledgedAt: Micros | null;
  acknowledgedBy: string | null;
  /** False while it has only ever been shelved or out of service, and so has asked nothing of anyone. */
  announced: boolean;
  /** For a machine that fell silent together with others, the id of the first one's alarm. */
  partOf: string | null;
  /** The explanation in metric English, which is stored with it. */
  message: string;
  advice: string;
  /** Null for an alarm that was stored as text alone. */
  coded: Explanation | null;
}

export function rank(priority: Priority | null | undefined): number {
  return priority === "high" ? 2 : priority === "medium" ? 1 : 0;
}
