import { MINUTE, SECOND, type Micros } from "../../../lib/time";

/** The idle power goes with the speed, so it is learned afresh when that has changed by this share. */
const OTHER_SPEED = 0.15;
/** A board pulls the speed down by less than this share, and that is no coasting. */
const DROOP = 0.05;
const SMOOTHING: Micros = 20 * SECOND;
/** A level that the saw has not come back to for so long was a sensor's slip, or no longer holds. */
const FORGOTTEN: Micros = 10 * MINUTE;

/** Learns the power or torque at which a saw idles: the lowest that it settles at, at a steady speed. */
export class IdleLevel {
  private idle: { load: number; rpm: number; seenAt: Micros } | undefined;
  /** One steady level is taken for a long cut, unless the saw has only just run up to it. A higher one shows that wrong. */
  guess: "open" | "wrong" | undefined;
  private hasRunUp = false;

  /** From `cutting` times the idle level the saw is cutting. */
  constructor(private readonly cutting: number) {}

  /** It is at rest, or its speed is on the move. */
  interrupt(rpm: number): void {
    if (Math.abs(rpm / (this.idle?.rpm ?? Infinity) - 1) > DROOP) this.hasRunUp = true;
  }

  add(time: Micros, rpm: number, load: number): void {
    const { idle, hasRunUp } = this;
    if (load <= 0) return;
    this.hasRunUp = false;
    if (!idle || Math.abs(rpm / idle.rpm - 1) > OTHER_SPEED || time - idle.seenAt > FORGOTTEN) {
      this.idle = { load, rpm, seenAt: time };
      this.guess = hasRunUp ? undefined : "open";
    } else if (load >= idle.load * this.cutting) {
      this.guess &&= "wrong";
    } else if (load <= idle.load / this.cutting) {
      this.idle = { load, rpm, seenAt: time };
      this.guess = undefined;
    } else {
      idle.load += (load - idle.load) * Math.min(0.2, (time - idle.seenAt) / SMOOTHING);
      idle.seenAt = time;
    }
  }

  isIdle(load: number): boolean {
    return this.hasRunUp || (this.guess !== "open" && load < (this.idle?.load ?? 0) * this.cutting);
  }

  /** False where that is only a guess. */
  isCut(load: number): boolean {
    return !this.hasRunUp && load >= (this.idle?.load ?? Infinity) * this.cutting;
  }
}
