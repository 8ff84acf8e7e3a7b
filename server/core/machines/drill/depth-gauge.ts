import { SECOND, type Micros } from "../../../lib/time";
import type { Metres } from "../../physics/si";

/** In m/s. No head travels faster, and a bit that carries weight hardly travels at all. */
const FASTEST = { free: 2, loaded: 0.5 };
/** A counter may step by this much, however soon after its last reading. */
const LARGEST_STEP: Metres = 0.25;
const REMEMBERED_READINGS = 60;
/** The widest that noise strays, over the mean size of its reversals. That is about six standard deviations. */
const SCATTER_PER_REVERSAL = 11;

/** `unconfirmed` waits for the next reading. That makes it a `jump` if it agrees, and otherwise a `spike`. */
export type DepthReading = "sound" | "unconfirmed" | "jump" | "spike";

interface Reading {
  time: Micros;
  depth: Metres;
}

/** The bit's depth, without the readings that no bit could have reached, and how noisy it is. */
export class DepthGauge {
  /** The last that was believed. */
  last: Reading | undefined;
  private unconfirmed: Reading | undefined;
  private lastChange: Metres = 0;
  private reversal: Metres = 0;
  private count = 0;

  /** How far apart two readings of a bit at rest can lie. */
  get scatter(): Metres {
    return SCATTER_PER_REVERSAL * this.reversal;
  }

  add(time: Micros, depth: Metres, isLoaded: boolean): DepthReading {
    const { last, unconfirmed } = this;
    const fastest = isLoaded ? FASTEST.loaded : FASTEST.free;
    this.unconfirmed = undefined;
    if (!last) {
      this.noteChange(0);
      this.last = { time, depth };
      return "sound";
    }
    // Time in which the readings were unconfirmed gives no more room, or a jump would in the end pass for travel.
    if (this.canTravel(depth - last.depth, time - (unconfirmed ?? last).time, fastest)) {
      const wasSpike = unconfirmed && Math.abs(unconfirmed.depth - last.depth) > Math.abs(depth - last.depth);
      this.noteChange(depth - last.depth);
      last.time = time;
      last.depth = depth;
      return wasSpike ? "spike" : "sound";
    }
    if (!unconfirmed || !this.canTravel(depth - unconfirmed.depth, time - unconfirmed.time, FASTEST.free)) {
      this.unconfirmed = { time, depth };
      return unconfirmed ? "spike" : "unconfirmed";
    }
    this.last = { time, depth };
    return this.canTravel(depth - last.depth, time - last.time, fastest) ? "sound" : "jump";
  }

  private canTravel(distance: Metres, within: Micros, fastest: number): boolean {
    return Math.abs(distance) <= (fastest * within) / SECOND + LARGEST_STEP + this.scatter;
  }

  /** Travel keeps its direction, and noise turns round at most readings. */
  private noteChange(change: Metres): void {
    const size = change * this.lastChange < 0 ? Math.min(Math.abs(change), Math.abs(this.lastChange)) : 0;
    this.count = Math.min(REMEMBERED_READINGS, this.count + 1);
    this.reversal += (size - this.reversal) / Math.max(REMEMBERED_READINGS / 4, this.count);
    this.lastChange = change;
  }
}
