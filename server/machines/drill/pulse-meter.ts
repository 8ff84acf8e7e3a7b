import { feedSpectrum, type FeedSpectrum } from "../../physics/drill/pulsation";
import { at, sum } from "../../physics/sequence";
import type { Newtons, RadiansPerSecond } from "../../physics/si";
import { SECOND, type Micros } from "../../time";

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
  private readings: { time: Micros; feed: Newtons; speed: RadiansPerSecond }[] = [];
  private measuredAt: Micros = -Infinity;

  add(time: Micros, feed: Newtons, speed: RadiansPerSecond): void {
    const interval = time - (this.readings.at(-1)?.time ?? time);
    if (interval > LONGEST_INTERVAL) {
      this.readings = [];
      this.measured = undefined;
      this.rate = SECOND / interval;
    }
    this.readings.push({ time, feed, speed });
    if (this.readings.length < FEWEST_SAMPLES || time - this.measuredAt < SECOND) return;
    this.measuredAt = time;
    this.measured = this.measure();
  }

  private measure(): PulseMeter["measured"] {
    const all = this.readings;
    const usual = (at(all, all.length - 1).time - at(all, 0).time) / (all.length - 1);
    const size = Math.min(MOST_SAMPLES, Math.max(FEWEST_SAMPLES, 2 ** Math.ceil(Math.log2(SHORTEST_WINDOW / usual))));
    this.rate = SECOND / usual;
    if (all.length < size) return undefined;
    const readings = (this.readings = all.slice(-size));

    const interval = (at(readings, size - 1).time - at(readings, 0).time) / (size - 1);
    const isEven = readings.every(({ time }, i) => time - (readings[i - 1]?.time ?? time) < MOST_UNEVENNESS * interval);
    const speed = sum(readings.map((reading) => reading.speed)) / size;
    if (!isEven || readings.some((reading) => Math.abs(reading.speed - speed) > STEADY_SPEED * speed)) return undefined;
    const feeds = readings.map(({ feed }) => feed);
    const levels = [0, 1, 2, 3].map((quarter) => sum(feeds.slice((quarter * size) / 4, ((quarter + 1) * size) / 4)));
    if (Math.max(...levels) - Math.min(...levels) > STEADY_FEED * Math.max(...levels.map(Math.abs))) return undefined;
    return { spectrum: feedSpectrum(feeds, interval / SECOND), speed };
  }
}
