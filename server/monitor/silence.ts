import type { Condition } from "../alarms/alarm";
import type { Delays } from "../alarms/delayed-switch";
import type { AlarmLifeCycle } from "../alarms/life-cycle";
import { showDuration } from "../machines/display";
import { SECOND, type Micros } from "../time";
import type { LiveChannels } from "./live-channels";

/** The `no-data` rule. It is dated when the channel went stale, so that live and offline runs agree. */
export class SilenceRule {
  /** Rows that fill a silence afterwards do not undo it, so the alarm cannot clear before this. */
  private silentUntil: Micros = -Infinity;

  constructor(
    private readonly cycle: AlarmLifeCycle,
    private readonly channels: LiveChannels,
  ) {}

  /** Says whether every needed channel is fresh. */
  judge(needed: string[], now: Micros, { clearAfter }: Delays): boolean {
    const readings = this.channels.readings(now);
    if (needed.some((name) => readings.fresh(name) === undefined)) {
      const silent = needed.filter((name) => this.channels.isStale(name, now));
      if (silent.length > 0) {
        this.silentUntil = this.channels.projected(now);
        this.raise(silent);
      } else this.cycle.hold();
      return false;
    }
    const { time } = this.channels;
    this.cycle.update(null, time, { raiseAfter: 0, clearAfter }, Math.max(time, this.silentUntil));
    return true;
  }

  /** The silence is its own delay. */
  raise(silent: string[]): void {
    const since = Math.min(...silent.map((name) => this.channels.staleAt(name)));
    this.cycle.update(this.conditionOf(silent), since, { raiseAfter: 0, clearAfter: Infinity });
  }

  private conditionOf(silent: string[]): Condition {
    const what = this.channels.newest === undefined ? "data" : silent.join(" or ");
    const explain: Condition["explain"] = () => ({
      message: `No ${what} for more than ${showDuration(this.channels.staleAfter / SECOND)}, so the limits cannot be watched.`,
      advice: "Check the sensor, the gateway and the network. Until then, go by the machine's own gauges.",
    });
    return { priority: "medium", heldPriority: "medium", explain };
  }
}
