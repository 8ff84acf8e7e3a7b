import type { Alarm } from "../../core/alarms/alarm";
import { InputError } from "../../lib/errors";
import type { Micros } from "../../lib/time";

const MOST_ALARMS = 10_000;

/** Every change to every alarm of a run, so that they can be seen as they stood at any moment. */
export class AlarmLog {
  changes = 0;
  private readonly versions = new Map<string, { since: Micros; alarm: Alarm }[]>();

  add(alarm: Alarm, time: Micros): void {
    this.changes++;
    const known = this.versions.get(alarm.id);
    // A gap is found by the sample after it, and its alarm is dated when it began.
    if (known) known.push({ since: time, alarm });
    else this.versions.set(alarm.id, [{ since: Math.min(time, alarm.raisedAt), alarm }]);
  }

  requireBounded(): void {
    if (this.versions.size > MOST_ALARMS)
      throw new InputError(`it raises more than ${MOST_ALARMS} alarms; take a shorter stretch`);
  }

  /** Those raised by `time`, as they then stood, newest first. */
  asOf(time: Micros = Infinity): Alarm[] {
    return [...this.versions.values()]
      .flatMap((versions) => versions.findLast(({ since }) => since <= time)?.alarm ?? [])
      .sort((a, b) => b.raisedAt - a.raisedAt || (a.id < b.id ? -1 : 1));
  }
}
