import type { Condition } from "../alarms/alarm";
import type { AlarmLifeCycle } from "../alarms/life-cycle";
import { NO_DATA } from "../../shared/alarm-standing";
import type { Machine } from "../machines/kinds";
import { settingsOf } from "../machines/rules/schema";
import { asSet } from "../machines/rules/settings";
import { SECOND, type Micros } from "../../lib/time";
import { messageOf } from "../../shared/messages/catalogue";
import type { LiveChannels } from "./live-channels";
import type { Notices } from "./notices";

/** The `no-data` rule. It is dated when the channel went stale, so that live and offline runs agree. */
export class SilenceRule {
  /** Rows that fill a silence afterwards do not undo it, so the alarm cannot clear before this. */
  private silentUntil: Micros = -Infinity;

  constructor(
    private readonly cycle: AlarmLifeCycle,
    private readonly channels: LiveChannels,
    private readonly machine: () => Machine,
    private readonly notices: Notices,
  ) {}

  /** Says whether every needed channel is fresh. */
  judge(needed: string[], now: Micros): boolean {
    const readings = this.channels.readings(now);
    if (needed.some((name) => readings.fresh(name) === undefined)) {
      const silent = needed.filter((name) => this.channels.isStale(name, now));
      if (silent.length > 0) {
        this.silentUntil = this.channels.projected(now);
        this.raise(silent, this.silentUntil, now);
      } else this.cycle.hold();
      return false;
    }
    const [{ time }, machine] = [this.channels, this.machine()];
    const clearAfter = settingsOf(machine, NO_DATA)?.clearAfter ?? machine.alarms.clearAfter;
    this.cycle.update(null, time, { raiseAfter: 0, clearAfter }, Math.max(time, this.silentUntil));
    return true;
  }

  /** The silence is its own delay, unless the file adds one. Its `while` goes by the last values that came. */
  raise(silent: string[], until: Micros, now: Micros): void {
    const finding = { rule: NO_DATA, condition: this.conditionOf(silent) };
    const { condition, notice, delays } = asSet(finding, this.machine(), this.channels.readings(now).last) ?? {};
    const since = Math.min(...silent.map((name) => this.channels.staleAt(name))) + (delays?.raiseAfter ?? 0);
    if (delays?.raiseAfter !== undefined && until < since) return;
    if (notice) this.notices.post(notice(), now, NO_DATA);
    if (condition) this.cycle.update(condition, since, { raiseAfter: 0, clearAfter: Infinity });
    else this.cycle.update(null, until, { raiseAfter: 0, clearAfter: 0 });
  }

  private conditionOf(silent: string[]): Condition {
    const channels = this.channels.newest === undefined ? [] : silent;
    const explain: Condition["explain"] = () => ({
      message: messageOf("no-data", { channels, seconds: this.channels.staleAfter / SECOND }),
      advice: messageOf("no-data.advice"),
    });
    return { priority: "medium", heldPriority: "medium", explain };
  }
}
