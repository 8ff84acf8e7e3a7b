import { SECOND, type Micros } from "../../lib/time";
import type { Finding, Priority } from "./alarm";

/** Worst first. Time that is in none of them had no data. */
export const ZONES = ["danger", "approach", "ok", "stopped"] as const;
export type ZoneName = (typeof ZONES)[number];

/** A stretch of the samples' own time in which the same conditions held. No alarm's delay or suppression bears on it. */
export interface ZoneSpan {
  zone: ZoneName;
  conditions: { rule: string; priority: Priority }[];
  from: Micros;
  to: Micros;
}

const LONGEST_UNREPORTED: Micros = SECOND;

/** The one place where time in a zone is counted. A sample's zone lasts until the next sample. */
export class ZoneClock {
  private span: ZoneSpan | undefined;

  constructor(private readonly report: (span: ZoneSpan) => void) {}

  mark(time: Micros, findings: Finding[], isAtRest: boolean): void {
    const conditions: ZoneSpan["conditions"] = [];
    for (const { rule, condition } of findings) {
      if (condition?.priority) conditions.push({ rule, priority: condition.priority });
    }
    const zone = zoneOf(conditions, isAtRest);
    const { span } = this;
    if (span) {
      span.to = time;
      if (span.zone === zone && time - span.from < LONGEST_UNREPORTED && areSame(span.conditions, conditions)) return;
      this.interrupt();
    }
    this.span = { zone, conditions, from: time, to: time };
  }

  /** Nothing is known of the time from the last sample to the next. */
  interrupt(): void {
    if (this.span && this.span.to > this.span.from) this.report(this.span);
    this.span = undefined;
  }
}

function zoneOf(conditions: ZoneSpan["conditions"], isAtRest: boolean): ZoneName {
  if (conditions.length === 0) return isAtRest ? "stopped" : "ok";
  return conditions.some(({ priority }) => priority === "high") ? "danger" : "approach";
}

function areSame(one: ZoneSpan["conditions"], other: ZoneSpan["conditions"]): boolean {
  return (
    one.length === other.length &&
    one.every(({ rule, priority }, index) => rule === other[index]?.rule && priority === other[index].priority)
  );
}
