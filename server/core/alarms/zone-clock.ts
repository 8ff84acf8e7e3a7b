import { SECOND, type Micros } from "../../lib/time";
import type { Priority } from "./alarm";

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

/** What one rule makes of a sample. */
interface Level {
  readonly rule: string;
  readonly priority: Priority | null;
}

const LONGEST_UNREPORTED: Micros = SECOND;

/** The one place where time in a zone is counted. A sample's zone lasts until the next sample. */
export class ZoneClock {
  private span: ZoneSpan | undefined;

  constructor(private readonly report: (span: ZoneSpan) => void) {}

  mark(time: Micros, levels: readonly Level[], isAtRest: boolean): void {
    const { span } = this;
    const goesOn = span !== undefined && areSame(span.conditions, levels);
    const conditions = goesOn ? span.conditions : conditionsOf(levels);
    const zone = zoneOf(conditions, isAtRest);
    if (span) {
      span.to = time;
      if (goesOn && span.zone === zone && time - span.from < LONGEST_UNREPORTED) return;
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

const conditionsOf = (levels: readonly Level[]): ZoneSpan["conditions"] =>
  levels.flatMap(({ rule, priority }) => (priority ? { rule, priority } : []));

function zoneOf(conditions: ZoneSpan["conditions"], isAtRest: boolean): ZoneName {
  if (conditions.length === 0) return isAtRest ? "stopped" : "ok";
  return conditions.some(({ priority }) => priority === "high") ? "danger" : "approach";
}

function areSame(conditions: ZoneSpan["conditions"], levels: readonly Level[]): boolean {
  let index = 0;
  for (const { rule, priority } of levels) {
    if (!priority) continue;
    const condition = conditions[index++];
    if (condition?.rule !== rule || condition.priority !== priority) return false;
  }
  return index === conditions.length;
}
