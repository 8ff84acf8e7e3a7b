import type { Micros } from "../../lib/time";
import type { Alarm, Priority } from "./alarm";

export const CHANGE_KINDS = [
  "raised",
  "rose",
  "stepped-down",
  "confirmed",
  "not-felt",
  "ended",
  "acknowledged",
  "shelved",
  "unshelved",
  "out-of-service",
  "in-service",
  "replaced",
  "withdrawn",
] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

/** A person's doing, on the server's clock. */
export interface Act {
  time: Micros;
  by: string;
  comment?: string;
}

/** One that follows from the condition is on the samples' own time, and is by nobody. */
export interface Change extends Partial<Act> {
  kind: ChangeKind;
  time: Micros;
  /** The end of a shelf. */
  until?: Micros;
}

export const endsSuppression = ({ kind }: Change): boolean => kind === "unshelved" || kind === "in-service";

export type AlarmListener = (alarm: Alarm, change: Change) => void;

/** A change as it is stored. The start or end of a suppression belongs to no one alarm. */
export interface ChangeRecord {
  machine: string;
  rule: string | null;
  alarm: string | null;
  kind: ChangeKind;
  priority: Priority | null;
  time: Micros;
  by: string | null;
  comment: string | null;
  until: Micros | null;
}
