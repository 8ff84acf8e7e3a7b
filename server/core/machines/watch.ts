import type { Activity } from "../../shared/activity";
import type { Message } from "../../shared/messages/message";
import type { Rule } from "./finding";
import type { LimitsView } from "./limits-view";
import type { Readings } from "./readings";
import type { SurfaceSlot } from "./surface-slot";

/**
 * Some rules of one machine, and what they share. It knows no clock but its samples'.
 * For each row it is asked to `observe`, then to `assess`, and then its rules to judge. Nothing is to be allocated for
 * a row that is clear. When someone looks, all but `observe` run again, so only that may change what it remembers.
 */
export interface Watch {
  readonly rules: Rule[];
  /** It has no limits to hold the machine against, which then cannot be called ok. */
  readonly isBlind?: boolean;
  /** The channels without which a rule is blind. It gives the same list for as long as they are the same. */
  needs?(): readonly string[];
  /** Sees each row that moves the live state, for filters that need more than the newest value. */
  observe?(): void;
  assess?(): void;
  /** Gives the values to store beside the measurements. */
  record?(recorder: Recorder): void;
  /** Worked out only when someone looks. */
  limitsView?(hasOutlook?: boolean): Partial<LimitsView>;
}

/** The watch of a machine's kind, which holds it against its physics. */
export interface ModelWatch extends Watch {
  /** Undefined while the speed is not known. */
  readonly activity?: Activity;
  /** `open` while its being at work is a guess that may yet be shown wrong, and `wrong` once it has been. */
  readonly guess?: "open" | "wrong";
  /** How many have been begun under this watch. Absent where they cannot be told apart. */
  readonly holes?: number;
  /** Works out the activity afresh, as `observe` does, when the readings have changed with no new row. */
  review?(): void;
  /** Asks for the surfaces that the present row needs. */
  prepare?(): void;
}

export interface WatchTools {
  readings: Readings;
  /** Judging waits for a `live` slot to be built. */
  surfaceSlot: <Built>(urgency: "live" | "ahead") => SurfaceSlot<Built>;
  notify: Notify;
}

/**
 * Posts a notice that fades once it stops happening. It takes the place of an earlier one on its subject.
 * One that the view shows for as long as it holds is only logged.
 */
export type Notify = (subject: string, notice: Message, how?: { isInView: boolean }) => void;

export interface Recorder {
  set(series: string, value: number): void;
}
