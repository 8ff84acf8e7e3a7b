import type { Logger } from "pino";
import type { Fault } from "../../core/alarms/system";
import { causeOf } from "../../lib/errors";
import { MINUTE, type Clock, type Micros } from "../../lib/time";
import { messageOf } from "../../shared/messages/catalogue";

/** Longer than the rest of nearly every job, so that one which keeps failing is one alarm. */
const SHOWN_FOR: Micros = 5 * MINUTE;
const LOGGED_EVERY: Micros = MINUTE;
const MOST_CAUSES_LOGGED = 20;

const LOG_WORDS = { jobs: "a repeated job failed", rules: "a rule failed" };

/** Logs and counts the repeated jobs, or the rules, that throw, and gives the system alarm about them. */
export class Failures {
  count = 0;
  private latest: { cause: string; time: Micros } | undefined;
  private readonly logged = { causes: new Set<string>(), since: -Infinity };

  constructor(
    private readonly of: keyof typeof LOG_WORDS,
    private readonly parts: { clock: Clock; log: Logger },
  ) {}

  get fault(): Fault | undefined {
    const { latest, parts } = this;
    if (!latest || parts.clock() - latest.time > SHOWN_FOR) return undefined;
    return {
      priority: "medium",
      message: messageOf(`${this.of}.failed`, { cause: latest.cause }),
      advice: messageOf("jobs.advice"),
    };
  }

  /** `where` goes into the log with it. */
  note(error: unknown, where?: object): void {
    const { clock, log } = this.parts;
    const { logged } = this;
    const [cause, time] = [causeOf(error).slice(0, 300), clock()];
    this.count++;
    this.latest = { cause, time };
    // Either may run many times a second.
    if (Math.abs(time - logged.since) >= LOGGED_EVERY) {
      logged.causes.clear();
      logged.since = time;
    }
    if (logged.causes.has(cause) || logged.causes.size >= MOST_CAUSES_LOGGED) return;
    logged.causes.add(cause);
    log.error({ ...where, err: error }, `${LOG_WORDS[this.of]}: ${cause}`);
  }
}
