import type { Micros } from "../../lib/time";
import { ACTIVITY_CHANNEL } from "../../shared/activity";
import type { Sample } from "../machines/channels";
import type { Readings } from "../machines/readings";
import type { Ranges } from "../machines/valid-ranges";
import { LiveChannel } from "./live-channel";
import type { Row } from "./row";

/**
 * The newest value of each of a machine's channels. There are two clocks here: `time` is the samples' own,
 * and `now` and `arrival` are the server's, which only total silence needs.
 */
export class LiveChannels implements Readings {
  /** The newest sample's time. Until there is one, the time at which the watch began. */
  time: Micros = NaN;
  rowTime: Micros = NaN;
  lastArrival: Micros = NaN;
  /** The channel that was heard last. */
  newest: LiveChannel | undefined;
  /** The first sample's time. A channel that was never heard has been silent since then. */
  origin: Micros = NaN;
  staleAfter: Micros = NaN;
  /** In the order in which they were first heard. */
  heard: LiveChannel[] = [];
  private readonly all = new Map<string, LiveChannel>();
  readonly speed = this.of("speed");
  private readonly activity = this.of(ACTIVITY_CHANNEL);

  /** Starts again, with last values from before. Those are never fresh. */
  restart(now: Micros, held: Map<string, number>): void {
    this.time = this.origin = this.lastArrival = now;
    this.newest = undefined;
    this.heard = [];
    for (const name of held.keys()) this.of(name);
    for (const channel of this.all.values()) channel.reset(held.get(channel.name));
  }

  configure(staleAfter: Micros, ranges: Ranges): void {
    this.staleAfter = staleAfter;
    for (const name of ranges.keys()) this.of(name);
    for (const channel of this.all.values())
      [channel.least, channel.most] = ranges.get(channel.name) ?? [-Infinity, Infinity];
  }

  of(name: string): LiveChannel {
    let channel = this.all.get(name);
    if (!channel) this.all.set(name, (channel = new LiveChannel(name)));
    return channel;
  }

  readonly fresh = (name: string): number | undefined => {
    const channel = this.all.get(name);
    return channel?.isFresh ? channel.value : undefined;
  };

  readonly last = (name: string): number | undefined => {
    const channel = this.all.get(name);
    return channel?.isKnown ? channel.value : undefined;
  };

  freshAt(name: string, now: Micros): number | undefined {
    const channel = this.all.get(name);
    return channel?.isHeard && !this.hasGoneStale(channel, now) ? channel.value : undefined;
  }

  fill(row: Row, { time, values }: Sample, arrival: Micros, hasWrongClock: boolean): Row {
    row.start(time, arrival, hasWrongClock);
    for (const name in values) row.add(this.of(name), values[name] ?? NaN);
    return row;
  }

  /**
   * Cuts a row down to what is news, and leaves it whole if nothing is. Of two values for one time the later counts,
   * as in the store.
   */
  keepNews(row: Row): boolean {
    let news = 0;
    for (let index = 0; index < row.size; index++) if (isNews(row, index)) news += 1;
    if (news === 0) return false;
    for (let index = row.size - 1; news < row.size; index--) if (!isNews(row, index)) row.remove(index);
    return true;
  }

  /** It becomes the row that is being judged. */
  begin(row: Row): void {
    for (const channel of this.heard) channel.isNew = false;
    for (let index = 0; index < row.size; index++) row.channel(index).health.observe(row.time, row.value(index));
    this.rowTime = row.time;
    this.add(row);
  }

  /** As if its values had come with the row that is being judged. */
  add(row: Row): void {
    const { time, arrival } = row;
    if (this.newest === undefined) this.origin = this.time = time;
    this.time = Math.max(this.time, time);
    this.lastArrival = Math.max(this.lastArrival, arrival);
    for (let index = 0; index < row.size; index++) {
      const channel = (this.newest = row.channel(index));
      if (!channel.isHeard) this.hear(channel, row);
      channel.value = row.value(index);
      channel.isNew = true;
      channel.lostAt = Infinity;
      channel.samples.mark(time);
      channel.arrivals.mark(arrival);
    }
    this.refresh(arrival);
  }

  /** Works out which channels are fresh at this moment of the server's clock. */
  refresh(now: Micros): void {
    for (const channel of this.heard) channel.isFresh = !this.hasGoneStale(channel, now);
    if (!this.activity.isHeard) this.activity.isFresh = this.activity.isKnown && this.speed.isFresh;
  }

  /** The monitor gives this channel, which is as fresh as the speed. Says whether it has changed. */
  setActivity(code: number | undefined): boolean {
    const { activity } = this;
    if (activity.isHeard || (code === undefined ? !activity.isKnown : activity.value === code)) return false;
    activity.value = code ?? NaN;
    activity.isKnown = code !== undefined;
    activity.isFresh = activity.isKnown && this.speed.isFresh;
    return true;
  }

  /** Makes a channel stale without the wait, until its next sample. */
  lose(name: string, now: Micros): void {
    const channel = this.all.get(name);
    if (!channel?.isHeard) return;
    if (channel.lostAt === Infinity) channel.lostAt = this.projected(now);
    channel.isFresh = false;
  }

  forget(name: string): void {
    this.all.get(name)?.reset(undefined);
    this.heard = this.heard.filter(({ isHeard }) => isHeard);
  }

  /** What the samples' clock would show at `now`, had it run on since the last of them. */
  projected(now: Micros): Micros {
    return this.time + Math.max(0, now - this.lastArrival);
  }

  /** The samples' time at which a channel goes, or went, stale. */
  staleAt(channel: LiveChannel): Micros {
    if (!channel.isHeard) return this.origin + this.staleAfter;
    return Math.min(channel.samples.dueBy(this.staleAfter), channel.lostAt);
  }

  /** Whether this channel's value, were it in the row, would come after a gap. */
  hasGap(channel: LiveChannel, { time }: Row): boolean {
    if (channel.isHeard) return channel.lostAt !== Infinity || channel.samples.isOverdue(time, this.staleAfter);
    return this.newest !== undefined && time > this.staleAt(channel);
  }

  isStale(channel: LiveChannel, now: Micros): boolean {
    return channel.isHeard ? this.hasGoneStale(channel, now) : this.projected(now) > this.staleAt(channel);
  }

  private hear(channel: LiveChannel, { time, arrival }: Row): void {
    channel.isHeard = channel.isKnown = true;
    channel.samples.start(time);
    channel.arrivals.start(arrival);
    this.heard.push(channel);
  }

  private hasGoneStale({ samples, arrivals, lostAt }: LiveChannel, now: Micros): boolean {
    if (lostAt !== Infinity) return true;
    // A gateway that sends its rows in batches is not silent between two of them.
    const hasStoppedArriving = arrivals.isOverdue(now, this.staleAfter);
    return samples.isOverdue(hasStoppedArriving ? this.projected(now) : this.time, this.staleAfter);
  }
}

function isNews(row: Row, index: number): boolean {
  const { isHeard, samples, value } = row.channel(index);
  return !isHeard || row.time > samples.last || (row.time === samples.last && row.value(index) !== value);
}
