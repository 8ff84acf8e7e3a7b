import { showDate, showDay, showMinute, showSecond } from "../frame/time";
import { DAY, HOUR, MINUTE, SECOND, type TimeRange } from "./time-range";

const MOST_TICKS = 8;
const STEPS = [
  ...[50, 100, 200, 500],
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * SECOND, count * MINUTE]),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14, 30, 91, 182].map((count) => count * DAY),
].toSorted((a, b) => a - b);
const YEAR = 365 * DAY;

const offsetAt = (time: number): number => new Date(time).getTimezoneOffset() * MINUTE;

/** Round local times, and how to write one. */
export function timeTicks({ from, to }: TimeRange): { ticks: number[]; label: (time: number) => string } {
  const least = (to - from) / MOST_TICKS;
  const step = STEPS.find((size) => size >= least) ?? Math.ceil(least / YEAR) * YEAR;
  const offset = offsetAt(from);
  const first = Math.ceil((from - offset) / step) * step + offset;
  const even = Array.from({ length: Math.floor((to - first) / step) + 1 }, (_, index) => first + index * step);
  // After the clocks change, a day's tick is still at midnight.
  const ticks = step > HOUR ? even.map((time) => time + offsetAt(time) - offset) : even;

  function label(time: number): string {
    if (step >= 30 * DAY) return showDate(time);
    if (step < SECOND) return showInstant(time);
    if (step < MINUTE) return showSecond(time);
    return (time - offsetAt(time)) % DAY === 0 ? showDay(time) : showMinute(time);
  }
  return { ticks, label };
}

export const showInstant = (time: number): string =>
  `${showSecond(time)}.${String(Math.floor(time) % SECOND).padStart(3, "0")}`;
