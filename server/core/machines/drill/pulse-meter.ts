import { SECOND, type Micros } from "../../../lib/time";
import { FeedSpectrum } from "../../physics/drill/pulsation";
import { fromRpm, type RadiansPerSecond } from "../../physics/si";
import { SlidingWindow } from "../../physics/sliding-window";
import type { Point } from "../readings";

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
  /** Each feed's companion is the speed. */
  private readonly feeds = new SlidingWindow();
  private readonly latest = { spectrum: new FeedSpectrum(), speed: NaN };
  private measuredAt: Micros = -Infinity;

  add({ time, value, rpm }: Point): void {
    const { feeds } = this;
    const interval = feeds.length === 0 ? 0 : time - feeds.time(feeds.length - 1);
    if (interval > LONGEST_INTERVAL) {
      feeds.keepLast(0);
      this.measured = undefined;
      this.rate = SECOND / interval;
    }
    feeds.push(time, value, fromRpm(rpm));
    if (feeds.length < FEWEST_SAMPLES || time - this.measuredAt < SECOND) return;
    this.measuredAt = time;
    this.measured = this.measure();
  }

  private measure(): PulseMeter["measured"] {
    const { feeds, latest } = this;
    const usual = meanInterval(feeds);
    const size = Math.min(MOST_SAMPLES, Math.max(FEWEST_SAMPLES, 2 ** Math.ceil(Math.log2(SHORTEST_WINDOW / usual))));
    this.rate = SECOND / usual;
    if (feeds.length < size) return undefined;
    feeds.keepLast(size);

    const interval = meanInterval(feeds);
    const speed = feeds.sumOfCompanions(0, size) / size;
    for (let index = 0; index < size; index++) {
      if (index > 0 && !(feeds.time(index) - feeds.time(index - 1) < MOST_UNEVENNESS * interval)) return undefined;
      if (Math.abs(feeds.companion(index) - speed) > STEADY_SPEED * speed) return undefined;
    }
    if (!isLevel(feeds)) return undefined;
    latest.spectrum.measure(feeds, interval / SECOND);
    latest.speed = speed;
    return latest;
  }
}

function isLevel(feeds: SlidingWindow): boolean {
  const quarter = feeds.length >> 2;
  let least = Infinity;
  let most = -Infinity;
  for (let from = 0; from < feeds.length; from += quarter) {
    const level = feeds.sumOfValues(from, from + quarter);
    least = Math.min(least, level);
    most = Math.max(most, level);
  }
  return most - least <= STEADY_FEED * Math.max(most, -least);
}

const meanInterval = (points: SlidingWindow): Micros =>
  (points.time(points.length - 1) - points.time(0)) / (points.length - 1);
