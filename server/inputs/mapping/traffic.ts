import { SECOND, type Micros } from "../../lib/time";
import type { SenderClock } from "./context";

const PERIOD: Micros = 30 * SECOND;

interface Period {
  start: Micros;
  messages: number;
  /** The furthest that a message's time was ahead of its arrival. */
  lead: Micros;
}

const periodFrom = (start: Micros): Period => ({ start, messages: 0, lead: -Infinity });

/** How much comes from one source, and how its times compare with the server's. */
export class Traffic {
  messages = 0;
  lastAt: Micros | undefined;
  /** The last message that was kept to make mappings from. */
  kept: { topic: string; at: Micros } | undefined;
  hasWrongClock = false;
  /** NaN while unknown, since a field that only ever holds a number is written without allocating. */
  private lastLag: Micros = NaN;
  private earlier: Period | undefined;
  private current: Period | undefined;

  count(now: Micros, clock?: SenderClock): void {
    this.messages += 1;
    this.lastAt = now;
    if (!this.current || now - this.current.start >= PERIOD) {
      this.earlier = this.current && now - this.current.start < 2 * PERIOD ? this.current : undefined;
      this.current = periodFrom(now);
    }
    this.current.messages += 1;
    if (clock?.newest === undefined) return;

    // What was measured on the old clock says nothing of the new one.
    if (clock.isWrong !== this.hasWrongClock) for (const period of this.periods) period.lead = -Infinity;
    this.hasWrongClock = clock.isWrong;
    this.lastLag = clock.isWrong ? NaN : Math.max(0, now - clock.newest);
    this.current.lead = Math.max(this.current.lead, clock.newest - now);
  }

  /** How old the newest time in the last timed message was when it arrived. Unknown on a wrong clock. */
  get lag(): Micros | undefined {
    return Number.isNaN(this.lastLag) ? undefined : this.lastLag;
  }

  /** Messages a second, over the last half a minute to a minute. */
  rate(now: Micros): number {
    const periods = this.periods.filter(({ start }) => now - start < 3 * PERIOD);
    const [first] = periods;
    if (!first) return 0;
    // The message that opens the first period marks its start.
    const intervals = periods.reduce((sum, { messages }) => sum + messages, -1);
    return (intervals * SECOND) / Math.max(SECOND, now - first.start);
  }

  /** How far its clock is ahead, going by the quickest recent message. A delay that all of them have looks the same. */
  get clockOffset(): Micros | undefined {
    const lead = Math.max(...this.periods.map((period) => period.lead));
    return lead === -Infinity ? undefined : lead;
  }

  private get periods(): Period[] {
    return [this.earlier, this.current].filter((period) => period !== undefined);
  }
}
