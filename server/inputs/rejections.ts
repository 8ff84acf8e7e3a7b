import { SECOND, type Micros } from "../lib/time";
import type { Reason } from "./mapping/context";

export interface Rejection {
  time: Micros;
  topic: string;
  reason: Reason;
  detail: string;
}

const REMEMBERED = 20;
/** A sensor that is set up wrongly repeats its mistake many times a second. */
const REPORT_INTERVAL: Micros = 60 * SECOND;

/** The messages that could not be used, or not in full. */
export class Rejections {
  readonly counts = new Map<Reason, number>();
  /** The latest for each topic and reason, newest first. */
  recent: Rejection[] = [];
  private readonly reportedAt = new Map<Reason, Micros>();

  constructor(private readonly report: (rejection: Rejection) => void) {}

  add(rejection: Rejection): void {
    const { time, topic, reason } = rejection;
    this.counts.set(reason, (this.counts.get(reason) ?? 0) + 1);
    const others = this.recent.filter((old) => old.topic !== topic || old.reason !== reason);
    this.recent = [rejection, ...others].slice(0, REMEMBERED);

    if (time - (this.reportedAt.get(reason) ?? -Infinity) < REPORT_INTERVAL) return;
    this.reportedAt.set(reason, time);
    this.report(rejection);
  }
}
