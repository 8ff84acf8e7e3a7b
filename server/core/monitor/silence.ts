import { SECOND, type Micros } from "../../lib/time";
import { NO_DATA } from "../../shared/alarm-standing";
import { messageOf } from "../../shared/messages/catalogue";
import type { Explanation } from "../alarms/alarm";
import type { Delays } from "../alarms/delayed-switch";
import type { AlarmLifeCycle } from "../alarms/life-cycle";
import { Finding } from "../machines/finding";
import type { Machine } from "../machines/kinds";
import { settingsOf } from "../machines/rules/schema";
import { SetRule } from "../machines/rules/settings";
import type { LiveChannel } from "./live-channel";
import type { LiveChannels } from "./live-channels";
import type { Notices } from "./notices";

/** The `no-data` rule. It is dated when the channel went stale, so that live and offline runs agree. */
export class SilenceRule {
  /** Rows that fill a silence afterwards do not undo it, so the alarm cannot clear before this. */
  private silentUntil: Micros = -Infinity;
  private silent: LiveChannel[] = [];
  private readonly finding = new Finding(NO_DATA, () => this.explain());
  private settings!: SetRule;
  private clearing!: Delays;
  /** The silence is its own delay, unless the file adds one. */
  private raiseAfter: Micros | undefined;

  constructor(
    private readonly cycle: AlarmLifeCycle,
    private readonly channels: LiveChannels,
    private readonly notices: Notices,
  ) {}

  configure(machine: Machine): void {
    this.settings = new SetRule(machine, NO_DATA);
    this.clearing = { ...this.settings.delaysOver(), raiseAfter: 0 };
    this.raiseAfter = settingsOf(machine, NO_DATA)?.raiseAfter;
  }

  /** The samples have begun a new clock. */
  restart(): void {
    this.silentUntil = -Infinity;
  }

  /** Says whether every needed channel is fresh. They have been refreshed at `now`. */
  judge(needed: readonly LiveChannel[], now: Micros): boolean {
    for (const { isFresh } of needed) if (!isFresh) return this.judgeLack(needed, now);
    const { time } = this.channels;
    if (!this.cycle.isIdle) this.cycle.update(null, time, this.clearing, Math.max(time, this.silentUntil));
    return true;
  }

  /** Its `while` goes by the last values that came. */
  raise(silent: LiveChannel[], until: Micros, now: Micros): void {
    const { finding, channels, raiseAfter } = this;
    const since = Math.min(...silent.map((channel) => channels.staleAt(channel))) + (raiseAfter ?? 0);
    this.silent = silent;
    finding.reset();
    finding.set("medium", "medium");
    this.settings.apply(finding, channels.last);
    if (!finding.isBlind && raiseAfter !== undefined && until < since) return;
    const notice = finding.notice();
    if (notice) this.notices.post(notice, now, NO_DATA);
    if (finding.priority) this.cycle.update(finding, since, { raiseAfter: 0, clearAfter: Infinity });
    else this.cycle.update(null, until, { raiseAfter: 0, clearAfter: 0 });
  }

  private judgeLack(needed: readonly LiveChannel[], now: Micros): false {
    const silent = needed.filter((channel) => this.channels.isStale(channel, now));
    if (silent.length === 0) this.cycle.hold();
    else this.raise(silent, (this.silentUntil = this.channels.projected(now)), now);
    return false;
  }

  private explain(): Explanation {
    const channels = this.channels.newest === undefined ? [] : this.silent.map(({ name }) => name);
    return {
      message: messageOf("no-data", { channels, seconds: this.channels.staleAfter / SECOND }),
      advice: messageOf("no-data.advice"),
    };
  }
}
