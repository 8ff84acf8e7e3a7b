import { sum } from "../../physics/sequence";
import { MILLISECOND, SECOND, type Micros } from "../../time";

export interface WindowSpeed {
  rpm: number;
  /** Whether it held still enough for a spectrum's lines to stay in their places. */
  isSteady: boolean;
}

/** Readings are averaged over this, which bounds the track whatever the rate of the speed. */
const SLOT: Micros = 250 * MILLISECOND;
const REMEMBERED: Micros = 90 * SECOND;
/** Between the two halves of a window. */
const MOST_DRIFT = 0.015;

/** A machine's recent speeds, since a block comes after the speeds that it was measured at. */
export class SpeedTrack {
  private slots: { time: Micros; total: number; count: number }[] = [];

  add(time: Micros, rpm: number): void {
    const last = this.slots.at(-1);
    if (last && Math.abs(time - last.time) < SLOT) {
      last.total += Math.abs(rpm);
      last.count += 1;
      return;
    }
    if (last && time < last.time) {
      // A straggler, unless it is so old that the clock must have been set back.
      if (last.time - time < REMEMBERED) return;
      this.slots = [];
    }
    this.slots.push({ time, total: Math.abs(rpm), count: 1 });
    while (time - (this.slots[0]?.time ?? time) > REMEMBERED) this.slots.shift();
  }

  /** With no reading in the window, the nearest one within `patience` of it serves. */
  during(from: Micros, to: Micros, patience: Micros): WindowSpeed | undefined {
    const speedsIn = (start: Micros, end: Micros): number[] =>
      this.slots.filter(({ time }) => time >= start && time <= end).map(({ total, count }) => total / count);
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
}

const mean = (values: number[]): number => sum(values) / values.length;
