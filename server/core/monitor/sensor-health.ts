import { MINUTE, type Micros } from "../../lib/time";

export const HEALTH = ["good", "stale", "frozen", "out-of-range", "bad-clock"] as const;
export type Health = (typeof HEALTH)[number];

const FROZEN_AFTER: Micros = 2 * MINUTE;
/** A slow sensor may give the same value a few times by chance. */
const FEWEST_REPEATS = 10;
/** Noise turns a signal round at about every other sample. A depth or a set point hardly ever turns. */
const NOISY_SHARE_OF_TURNS = 0.15;
const REMEMBERED_SAMPLES = 16;
const KEPT = 1 - 1 / REMEMBERED_SAMPLES;

/** What is wrong with one sensor, beyond its silence. */
export class SensorHealth {
  /** It stands until a reading comes that has none. */
  fault: "out-of-range" | "bad-clock" | undefined = undefined;
  /** Minus infinity until it has changed once. */
  changedAt: Micros = -Infinity;
  private value = NaN;
  private isRising = false;
  /** The share of the recent samples, up to the last change, at which it turned round. */
  private turns = 0;
  private sampledAt: Micros = NaN;
  private repeats = 0;

  /** Sees each sent value that moves the live state. */
  observe(time: Micros, value: number): void {
    const before = this.value;
    this.sampledAt = time;
    this.value = value;
    if (value === before) this.repeats += 1;
    else if (!Number.isNaN(before)) {
      const isRising = value > before;
      const kept = this.repeats === 0 ? KEPT : KEPT ** (this.repeats + 1);
      this.turns = this.turns * kept + (isRising === this.isRising ? 0 : 1 / REMEMBERED_SAMPLES);
      this.isRising = isRising;
      this.changedAt = time;
      this.repeats = 0;
    }
  }

  /**
   * What makes a channel stale is named before the staleness itself. `lastChange` is that of any of the machine's
   * sensors. A source that sends on change may hide the noise in a deadband, and so never counts as frozen.
   */
  state(isStale: boolean, isSentOnChange: boolean, lastChange: Micros): Health {
    if (this.fault === "out-of-range") return this.fault;
    if (isStale) return "stale";
    return !isSentOnChange && this.isFrozen(lastChange) ? "frozen" : (this.fault ?? "good");
  }

  /** An exact 0 is a machine at rest. */
  private isFrozen(lastChange: Micros): boolean {
    const { value, turns, repeats, sampledAt, changedAt } = this;
    if (value === 0 || turns < NOISY_SHARE_OF_TURNS || repeats < FEWEST_REPEATS) return false;
    return sampledAt - changedAt >= FROZEN_AFTER && lastChange > sampledAt - FROZEN_AFTER / 2;
  }
}
