import { statfs } from "node:fs/promises";
import { repeat } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import { DAY, HOUR, MINUTE, type Clock, type Micros } from "../../lib/time";

const LOOK_MS = 10_000;
const BETWEEN_READINGS: Micros = MINUTE;
/** The first sees a new flood soon, and the last sees what is added once a night. */
const WINDOWS: Micros[] = [HOUR, 12 * HOUR, 5 * DAY];
const SLICES = 5;

export interface DiskState {
  freeBytes: number;
  /** 0 unless the free space has been falling steadily. */
  fallPerDay: number;
}

/** Follows the free space on a disk, whoever uses it up. */
export class DiskTrend {
  state: DiskState | undefined;
  private readings: { time: Micros; freeBytes: number }[] = [];

  note(time: Micros, freeBytes: number): void {
    const sinceLast = time - (this.readings.at(-1)?.time ?? -Infinity);
    let fallPerDay = this.state?.fallPerDay ?? 0;
    if (Math.abs(sinceLast) >= BETWEEN_READINGS) {
      const oldest = time - Math.max(...WINDOWS) - HOUR;
      this.readings = this.readings.filter((reading) => reading.time > oldest && reading.time < time);
      this.readings.push({ time, freeBytes });
      fallPerDay = Math.max(0, ...WINDOWS.map((window) => this.fallOver(window, time)));
    }
    this.state = { freeBytes, fallPerDay };
  }

  /** The median of the window's slices, so that one large file, written or removed, is no trend. */
  private fallOver(window: Micros, now: Micros): number {
    const slice = window / SLICES;
    const freeAgo = (slices: number): number =>
      this.readings.findLast(({ time }) => time <= now - slices * slice)?.freeBytes ?? NaN;
    const falls = Array.from({ length: SLICES }, (_, index) => freeAgo(index + 1) - freeAgo(index) || 0);
    return ((falls.sort((a, b) => a - b)[SLICES >> 1] ?? 0) * DAY) / slice;
  }
}

export function watchDisk(folder: string, clock: Clock, onStop: OnStop): DiskTrend {
  const trend = new DiskTrend();
  // A folder that cannot be looked at cannot be written either, which has an alarm of its own.
  const look = (): Promise<void> =>
    statfs(folder).then(
      ({ bavail, bsize }) => trend.note(clock(), bavail * bsize),
      () => undefined,
    );
  onStop(repeat(LOOK_MS, look, { firstRestMs: 0 }));
  return trend;
}
