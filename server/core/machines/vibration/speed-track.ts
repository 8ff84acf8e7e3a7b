import { MILLISECOND, SECOND, type Micros } from "../../../lib/time";
import { sum } from "../../physics/sequence";

export interface WindowSpeed {
  rpm: number;
  /** Whether it held still enough for a spectrum's lines to stay in their places. */
  isSteady: boolean;
}

/** Readings are averaged over this, which bounds the track whatever the rate of the speed. */
const SLOT: Micros = 250 * MILLISECOND;
const REMEMBERED: Micros = 90 * SECOND;
const FORGOTTEN_AT_ONCE: Micros = 10 * SECOND;
/** Between the two halves of a window. */
const MOST_DRIFT = 0.015;

/** A machine's recent speeds, since a block comes after the speeds that it was measured at. */
export class SpeedTrack {
  /** Each slot's start, and the sum and count of its readings. Plain lists, since every machine keeps hundreds. */
  private readonly starts: Micros[] = [];
  private readonly totals: number[] = [];
  private readonly counts: number[] = [];

  add(time: Micros, rpm: number): void {
    const { starts, totals, counts } = this;
    const last = starts.length - 1;
    const since = time - (starts.at(-1) ?? -Infinity);
    if (Math.abs(since) < SLOT) {
      totals[last] = (totals[last] ?? 0) + Math.abs(rpm);
      counts[last] = (counts[last] ?? 0) + 1;
      return;
    }
    // A straggler, unless it is so old that the clock must have been set back.
    if (since < 0 && since > -REMEMBERED) return;
    if (since < 0) this.forget(starts.length);
    starts.push(time);
    totals.push(Math.abs(rpm));
    counts.push(1);
    if (time - (starts[0] ?? time) > REMEMBERED + FORGOTTEN_AT_ONCE)
      this.forget(starts.findIndex((start) => time - start <= REMEMBERED));
  }

  /** With no reading in the window, the nearest one within `patience` of it serves. */
  during(from: Micros, to: Micros, patience: Micros): WindowSpeed | undefined {
    const speedsIn = (start: Micros, end: Micros): number[] =>
      this.starts.flatMap((time, slot) =>
        time >= start && time <= end ? (this.totals[slot] ?? 0) / (this.counts[slot] ?? 1) : [],
      );
    const inside = speedsIn(from, to);
    const before = speedsIn(from - patience, from).at(-1);
    if (inside.length === 0) {
      const rpm = before ?? speedsIn(to, to + patience)[0];
      return rpm === undefined ? undefined : { rpm, isSteady: true };
    }
    const speeds = inside.length === 1 && before !== undefined ? [before, ...inside] : inside;
    const half = Math.ceil(speeds.length / 2);
    const rpm = mean(inside);
    return { rpm, isSteady: Math.abs(mean(speeds.slice(0, half)) - mean(speeds.slice(-half))) <= MOST_DRIFT * rpm };
  }

  private forget(slots: number): void {
    for (const list of [this.starts, this.totals, this.counts]) list.splice(0, slots);
  }
}

const mean = (values: number[]): number => sum(values) / values.length;
