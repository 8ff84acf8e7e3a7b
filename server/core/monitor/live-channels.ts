import { ACTIVITY_CHANNEL } from "../../shared/activity";
import type { Sample } from "../machines/channels";
import type { Readings } from "../machines/kind";
import type { Micros } from "../../lib/time";
import { Cadence } from "./cadence";

interface LiveChannel {
  value: number;
  /** On the samples' own time. */
  samples: Cadence;
  /** On the server's clock. */
  arrivals: Cadence;
  /** The samples' time at which its sender was known to be gone. */
  lostAt: Micros | undefined;
}

export interface ChannelState {
  name: string;
  value: number;
  time: Micros;
  stale: boolean;
}

/**
 * The newest value of each of a machine's channels. There are two clocks here: `time` is the samples' own,
 * and `now` and `arrival` are the server's, which only total silence needs.
 */
export class LiveChannels {
  /** The newest sample's time. Until there is one, the time at which the watch began. */
  time: Micros;
  lastArrival: Micros;
  /** The channel that was heard last. */
  newest: string | undefined;
  /** The first sample's time. A channel that was never heard has been silent since then. */
  origin: Micros;
  /** The monitor gives this channel, which is as fresh as the speed. */
  activity: number | undefined;
  private readonly channels = new Map<string, LiveChannel>();
  private lastRead: { now: Micros; readings: Readings } | undefined;

  constructor(
    startedAt: Micros,
    public staleAfter: Micros,
    /** Last values from before the watch began. They are never fresh. */
    private readonly held: Map<string, number>,
  ) {
    this.time = this.origin = this.lastArrival = startedAt;
  }

  /** The part of a sample that is news, if any is. Of two values for one time the later counts, as in the store. */
  newPartOf(sample: Sample): Sample | undefined {
    const { time, values } = sample;
    let isAllNew = true;
    for (const name in values) isAllNew &&= this.isNew(name, time, values[name]);
    if (isAllNew) return sample;
    const entries = Object.entries(values).filter(([name, value]) => this.isNew(name, time, value));
    return entries.length > 0 ? { time, values: Object.fromEntries(entries) } : undefined;
  }

  take({ time, values }: Sample, arrival: Micros): void {
    if (this.newest === undefined) this.origin = this.time = time;
    this.time = Math.max(this.time, time);
    this.lastArrival = Math.max(this.lastArrival, arrival);
    for (const name in values) {
      const value = values[name] ?? NaN;
      this.newest = name;
      const channel = this.channels.get(name);
      if (!channel) {
        this.channels.set(name, {
          value,
          samples: new Cadence(time),
          arrivals: new Cadence(arrival),
          lostAt: undefined,
        });
        continue;
      }
      channel.value = value;
      channel.lostAt = undefined;
      channel.samples.mark(time);
      channel.arrivals.mark(arrival);
    }
  }

  /** Makes a channel stale without the wait, until its next sample. */
  lose(name: string, now: Micros): void {
    const channel = this.channels.get(name);
    if (channel) channel.lostAt ??= this.projected(now);
  }

  forget(name: string): void {
    this.channels.delete(name);
    this.held.delete(name);
  }

  /** What the samples' clock would show at `now`, had it run on since the last of them. */
  projected(now: Micros): Micros {
    return this.time + Math.max(0, now - this.lastArrival);
  }

  /** The samples' time at which a channel goes, or went, stale. */
  staleAt(name: string): Micros {
    const channel = this.channels.get(name);
    if (!channel) return this.origin + this.staleAfter;
    return Math.min(channel.samples.dueBy(this.staleAfter), channel.lostAt ?? Infinity);
  }

  /** Whether a sample of this channel at `time` would come after a gap. */
  hasGap(name: string, time: Micros): boolean {
    const channel = this.channels.get(name);
    if (channel) return channel.lostAt !== undefined || channel.samples.isOverdue(time, this.staleAfter);
    return this.newest !== undefined && time > this.staleAt(name);
  }

  isStale(name: string, now: Micros): boolean {
    const channel = this.channels.get(name);
    return channel ? this.hasGoneStale(channel, now) : this.projected(now) > this.staleAt(name);
  }

  /** They follow the channels as these change. */
  readings(now: Micros): Readings {
    if (this.lastRead?.now === now) return this.lastRead.readings;
    const readings: Readings = {
      last: (name) =>
        this.channels.get(name)?.value ?? (name === ACTIVITY_CHANNEL ? this.activity : this.held.get(name)),
      fresh: (name) => {
        const channel = this.channels.get(name);
        if (!channel && name === ACTIVITY_CHANNEL)
          return readings.fresh("speed") === undefined ? undefined : this.activity;
        return channel && !this.hasGoneStale(channel, now) ? channel.value : undefined;
      },
    };
    this.lastRead = { now, readings };
    return readings;
  }

  states(now: Micros): ChannelState[] {
    return [...this.channels].map(([name, { value, samples }]) => ({
      name,
      value,
      time: samples.last,
      stale: this.isStale(name, now),
    }));
  }

  private isNew(name: string, time: Micros, value: number | undefined): boolean {
    const channel = this.channels.get(name);
    return !channel || time > channel.samples.last || (time === channel.samples.last && value !== channel.value);
  }

  private hasGoneStale({ samples, arrivals, lostAt }: LiveChannel, now: Micros): boolean {
    if (lostAt !== undefined) return true;
    // A gateway that sends its rows in batches is not silent between two of them.
    const hasStoppedArriving = arrivals.isOverdue(now, this.staleAfter);
    return samples.isOverdue(hasStoppedArriving ? this.projected(now) : this.time, this.staleAfter);
  }
}
