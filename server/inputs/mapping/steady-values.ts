import { MOST_SAMPLES } from "../../core/decoders/decoder";
import type { Sample } from "../../core/machines/channels";
import { isPauseDue, mapInSteps, type Steps } from "../../lib/steps";
import { SECOND, type Micros } from "../../lib/time";
import type { Report, Samples } from "./context";

const REPEAT_INTERVAL: Micros = SECOND;
/** A time that is further behind than this is no delay on the way, but an old value or a clock that was set back. */
const LONGEST_DELAY: Micros = 10 * SECOND;

interface Held {
  /** Null while it is not known. */
  value: number | null;
  /** The time that its sender gave it. */
  changedAt: Micros;
  /** The time of its last live sample. */
  sampledAt: Micros;
  /** It changed at a time that a repeat had already passed, so the live state has yet to hear of it. */
  isOwed: boolean;
}

/**
 * Turns a source that sends only changes into one that is sampled: at each sign of life, and once a second at most,
 * its steady values are repeated. So alarm delays run, trends have no gaps, and the history gives the same alarms again.
 */
export class SteadyValues {
  private readonly held = new Map<string, Held>();
  /** The newest time in the last message that had one, and how long before its arrival that was. */
  private newest: Micros = -Infinity;
  private lateness: Micros = 0;
  /** That of the last live sample. */
  private time: Micros = -Infinity;

  /** With no reports, it is only a sign of life. */
  *samplesOf(reports: Report[], sentAt: Micros | undefined, arrival: Micros): Steps<Samples> {
    const news = yield* mapInSteps(reports, (report) => this.newsIn(report));
    this.trackClock(news, sentAt, arrival);
    const earliest = Math.max(this.time, sentAt ?? -Infinity) - LONGEST_DELAY;
    const live = new Map<Micros, Sample["values"]>();
    const past: Sample[] = [];

    let index = 0;
    for (const { time, values } of news) {
      if (isPauseDue(index++)) yield;
      for (const [channel, value] of Object.entries(values)) {
        const sampledAt = this.held.get(channel)?.sampledAt ?? earliest;
        const isOwed = time <= sampledAt;
        const held = { value, changedAt: time, sampledAt, isOwed };
        this.held.set(channel, held);
        if (value === null) continue;
        if (isOwed) past.push({ time, values: { [channel]: value } });
        else this.sample(live, time, channel, held);
      }
      // Each row of a huge batch could otherwise grow by every channel.
      if (time >= this.time && news.length * this.held.size <= 10 * MOST_SAMPLES) this.repeat(live, time, false);
    }
    const isOwing = [...this.held.values()].some(({ isOwed, value }) => isOwed && value !== null);
    this.repeat(live, Math.max(arrival - this.lateness, this.time + Number(isOwing)), true);
    const samples = yield* mapInSteps(live, ([time, values]) => ({ time, values }));
    return { live: samples.sort((a, b) => a.time - b.time), past };
  }

  /** Its values are no longer vouched for, until each is sent again. */
  release(): void {
    for (const held of this.held.values()) held.value = null;
  }

  /** Some gateways send every tag on every scan, each with the time of its last change. */
  private newsIn({ time, values }: Report): Report {
    const isNews = ([channel, value]: [string, number | null]): boolean => {
      const held = this.held.get(channel);
      return held?.changedAt !== time || held.value !== value;
    };
    return { time, values: Object.fromEntries(Object.entries(values).filter(isNews)) };
  }

  private trackClock(news: Report[], sentAt: Micros | undefined, arrival: Micros): void {
    const newest = Math.max(news.at(-1)?.time ?? -Infinity, sentAt ?? -Infinity);
    if (newest === -Infinity || newest === this.newest) return;
    const isSetBack = newest < this.time - LONGEST_DELAY;
    if (isSetBack && sentAt === undefined && news.every(({ values }) => Object.keys(values).length === 0)) return;
    [this.newest, this.lateness] = [newest, arrival - newest];
    if (!isSetBack) return;
    this.time = -Infinity;
    for (const held of this.held.values()) held.sampledAt = newest - LONGEST_DELAY;
  }

  /** What is owed waits for the end of its message, which is the first time that is sure to be new. */
  private repeat(live: Map<Micros, Sample["values"]>, time: Micros, paysOwed: boolean): void {
    for (const [channel, held] of this.held) {
      if (held.isOwed ? paysOwed : time - held.sampledAt >= REPEAT_INTERVAL) this.sample(live, time, channel, held);
    }
  }

  private sample(live: Map<Micros, Sample["values"]>, time: Micros, channel: string, held: Held): void {
    if (held.value === null) return;
    const values = live.get(time) ?? {};
    values[channel] = held.value;
    live.set(time, values);
    [held.sampledAt, held.isOwed] = [time, false];
    this.time = Math.max(this.time, time);
  }
}
