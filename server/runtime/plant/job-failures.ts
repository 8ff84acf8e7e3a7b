import type { Logger } from "pino";
import type { Fault } from "../../core/alarms/system";
import { causeOf } from "../../lib/errors";
import { repeatedJobs } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import { MINUTE, type Clock, type Micros } from "../../lib/time";
import { messageOf } from "../../shared/messages/catalogue";

/** Longer than the rest of nearly every job, so that one which keeps failing is one alarm. */
const SHOWN_FOR: Micros = 5 * MINUTE;
const LOGGED_EVERY: Micros = MINUTE;
const MOST_CAUSES_LOGGED = 20;

/** Logs and counts the repeated jobs that throw, and gives the system alarm about them. */
export class JobFailures {
  count = 0;
  private latest: { cause: string; time: Micros } | undefined;
  private readonly logged = { causes: new Set<string>(), since: -Infinity };

  constructor(
    private readonly parts: { clock: Clock; log: Logger },
    onStop: OnStop,
  ) {
    const note = (error: unknown): void => this.note(error);
    repeatedJobs.on("failure", note);
    onStop(() => repeatedJobs.off("failure", note));
  }

  get fault(): Fault | undefined {
    const { latest, parts } = this;
    if (!latest || parts.clock() - latest.time > SHOWN_FOR) return undefined;
    return {
      priority: "medium",
      message: messageOf("jobs.failed", { cause: latest.cause }),
      advice: messageOf("jobs.advice"),
    };
  }

  private note(error: unknown): void {
    const { clock, log } = this.parts;
    const { logged } = this;
    const [cause, time] = [causeOf(error).slice(0, 300), clock()];
    this.count++;
    this.latest = { cause, time };
    // A job may run many times a second.
    if (Math.abs(time - logged.since) >= LOGGED_EVERY) {
      logged.causes.clear();
      logged.since = time;
    }
    if (logged.causes.has(cause) || logged.causes.size >= MOST_CAUSES_LOGGED) return;
    logged.causes.add(cause);
    log.error({ err: error }, `a repeated job failed: ${cause}`);
  }
}
