import { feedSpectrum, type FeedSpectrum } from "../../physics/drill/pulsation";
import { sum } from "../../physics/sequence";
import type { Newtons, RadiansPerSecond } from "../../physics/si";
import { SECOND, type Micros } from "../../../lib/time";

const [FEWEST_SAMPLES, MOST_SAMPLES] = [32, 4096];
/** Long enough to place a line within a region that is a few percent wide. */
const SHORTEST_WINDOW: Micros = 6 * SECOND;
/** A slower signal shows no pulse that could pump a mode. */
const LONGEST_INTERVAL: Micros = 0.6 * SECOND;
/** Samples that come less evenly than this cannot be taken as evenly spaced. */
const MOST_UNEVENNESS = 3;
/** A wider change of speed smears the bit's line so far that it would be read low. */
const STEADY_SPEED = 0.1;
/** A wider change of the feed itself, between quarters of the window, would be read as a pulse. */
const STEADY_FEED = 0.15;

/** Keeps the last seconds of the feed signal, and takes their spectrum each second. */
export class PulseMeter {
  /** Absent while the signal is too slow or too uneven, or the speed or the feed is changing. */
  measured: { spectrum: FeedSpectrum; speed: RadiansPerSecond } | undefined;
  /** Samples in each second. */
  rate: number | undefined;
  private readonly times: Micros[] = [];
  private readonly feeds: Newtons[] = [];
  private readonly speeds: RadiansPerSecond[] = [];
  private measuredAt: Micros = -Infinity;

  add(time: Micros, feed: Newtons, speed: RadiansPerSecond): void {
    const { times } = this;
    const interval = time - (times.at(-1) ?? time);
    if (interval > LONGEST_INTERVAL) {
      this.keepLast(0);
      this.measured = undefined;
      this.rate = SECOND / interval;
    }
    times.push(time);
    this.feeds.push(feed);
    this.speeds.push(speed);
    if (times.length < FEWEST_SAMPLES || time - this.measuredAt < SECOND) return;
    this.measuredAt = time;
    this.measured = this.measure();
  }

  private measure(): PulseMeter["measured"] {
    const { times, feeds, speeds } = this;
    const usual = meanInterval(times);
    const size = Math.min(MOST_SAMPLES, Math.max(FEWEST_SAMPLES, 2 ** Math.ceil(Math.log2(SHORTEST_WINDOW / usual))));
    this.rate = SECOND / usual;
    if (times.length < size) return undefined;
    this.keepLast(size);

    const interval = meanInterval(times);
    const isEven = times.every((time, index) => (times[index + 1] ?? time) - time < MOST_UNEVENNESS * interval);
    const speed = sum(speeds) / size;
    if (!isEven || speeds.some((each) => Math.abs(each - speed) > STEADY_SPEED * speed)) return undefined;
    const levels = [0, 1, 2, 3].map((quarter) => sum(feeds, (quarter * size) / 4, ((quarter + 1) * size) / 4));
    const [least, most] = [Math.min(...levels), Math.max(...levels)];
    if (most - least > STEADY_FEED * Math.max(most, -least)) return undefined;
    return { spectrum: feedSpectrum(feeds, interval / SECOND), speed };
  }

  private keepLast(count: number): void {
    for (const list of [this.times, this.feeds, this.speeds]) list.splice(0, list.length - count);
  }
}

const meanInterval = (times: Micros[]): Micros => ((times.at(-1) ?? 0) - (times[0] ?? 0)) / (times.length - 1);
