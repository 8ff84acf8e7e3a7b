import type { Micros } from "../../lib/time";
import type { Reading } from "../machines/readings";
import { Cadence } from "./cadence";
import { SensorHealth } from "./sensor-health";

/** All that a monitor keeps of one channel. It lasts as long as the monitor, so rows and watches can point at it. */
export class LiveChannel implements Reading {
  value = NaN;
  isKnown = false;
  isFresh = false;
  isNew = false;
  /** False for a value that is only held over from before. */
  isHeard = false;
  /** A reading outside these is a sensor's fault. */
  least = -Infinity;
  most = Infinity;
  /** The samples' time at which its sender was known to be gone. */
  lostAt: Micros = Infinity;
  /** Of the last value that came, judged or not: its time, and how long after that it arrived. */
  receivedTime: Micros = -Infinity;
  lateness: Micros = NaN;
  /** On the samples' own time. */
  readonly samples = new Cadence();
  /** On the server's clock. */
  readonly arrivals = new Cadence();
  health = new SensorHealth();

  constructor(readonly name: string) {}

  /** It is as if never heard, but for a value to hold. */
  reset(held: number | undefined): void {
    this.value = held ?? NaN;
    this.isKnown = held !== undefined;
    this.isHeard = this.isFresh = this.isNew = false;
    this.lostAt = Infinity;
    this.health = new SensorHealth();
  }
}
