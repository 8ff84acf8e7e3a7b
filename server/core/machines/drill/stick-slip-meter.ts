import { SECOND, type Micros } from "../../../lib/time";
import { indexFromBitSpeed, indexFromTorque, PERIODS_IN_WINDOW } from "../../physics/drill/stick-slip";
import { fromRpm, toRpm, type RadiansPerSecond } from "../../physics/si";
import { SlidingWindow } from "../../physics/sliding-window";
import type { Point } from "../readings";
import { isAtRest } from "../zones";

export interface Shaft {
  /** 2π/p₁, in seconds. */
  period: number;
  /** C, in N·m/rad. */
  stiffness: number;
}

export interface StickSlip {
  index: number;
  source: "torque" | "bitSpeed";
}

export const SAMPLES_PER_PERIOD = 2;
/** Windows overlap by half, so a spike or a step touches two. The index is the middle one of the last five. */
const WINDOWS_KEPT = 5;
/** The bit's own speed shows sticking at any period, and a short string's p₁ would give too short a look. */
const SHORTEST_BIT_WINDOW = 2;
const FEWEST_BIT_READINGS = 8;
/** Between the two halves of a window. More is a start or a stop. */
const STEADY_SPEED = 0.25;
const INTERVALS_KEPT = 7;

/** The stick-slip index of one signal, torque or bit speed, over its last few torsional periods. */
export class StickSlipMeter {
  /** Undefined until the signal has shown enough, and while it is too slow. */
  reading: StickSlip | undefined;
  private readonly readings = new SlidingWindow();
  private readonly indexes: number[] = [];
  private readonly intervals: number[] = [];
  private intervalCount = 0;
  private origin: Micros | undefined;

  constructor(
    readonly source: StickSlip["source"],
    private readonly maxSpeed: RadiansPerSecond,
  ) {}

  /** The usual seconds between samples, once there are two. */
  get interval(): number | undefined {
    return this.intervals.toSorted((a, b) => a - b)[(this.intervals.length - 1) >> 1];
  }

  add({ time: micros, value, rpm }: Point, shaft: Shaft): void {
    const time = (micros - (this.origin ??= micros)) / SECOND;
    const window = Math.max(PERIODS_IN_WINDOW * shaft.period, this.source === "bitSpeed" ? SHORTEST_BIT_WINDOW : 0);
    const { readings } = this;
    const interval = readings.length === 0 ? 0 : time - readings.time(readings.length - 1);
    if (interval > 0) this.intervals[this.intervalCount++ % INTERVALS_KEPT] = interval;
    // A window cannot span a gap, and what came before it is over.
    const isGap =
      this.source === "torque" ? interval > window / 2 : interval > window && interval > 3 * (this.interval ?? 0);
    if (isGap) this.forget();

    readings.push(time, value, fromRpm(rpm));
    if (time - readings.time(0) < window) return;
    if (this.source === "bitSpeed" && readings.length < FEWEST_BIT_READINGS) return;
    const isTooSlow = this.source === "torque" && readings.length <= SAMPLES_PER_PERIOD * PERIODS_IN_WINDOW;
    if (isTooSlow) return this.forget();
    const index = this.indexOf(shaft);
    if (index !== undefined) this.keep(index);
    readings.dropOldest(readings.length >> 1);
  }

  /** Undefined for a start, a stop or a stall, which says nothing either way. */
  private indexOf({ period, stiffness }: Shaft): number | undefined {
    const { readings } = this;
    const half = readings.length >> 1;
    const earlier = readings.sumOfCompanions(0, half) / half;
    const later = readings.sumOfCompanions(half, readings.length) / (readings.length - half);
    if (isAtRest(toRpm(Math.max(earlier, later)), this.maxSpeed)) return 0;
    if (Math.abs(later - earlier) > STEADY_SPEED * Math.max(earlier, later)) return undefined;
    return this.source === "torque" ? indexFromTorque(readings, period, stiffness) : indexFromBitSpeed(readings);
  }

  private keep(latest: number): void {
    const { source, indexes } = this;
    if (indexes.push(latest) > WINDOWS_KEPT) indexes.shift();
    const index = source === "bitSpeed" ? latest : ranked(indexes, WINDOWS_KEPT >> 1);
    this.reading = index === undefined ? undefined : { index, source };
  }

  private forget(): void {
    this.reading = undefined;
    this.readings.keepLast(0);
    if (this.indexes.length > 0) this.indexes.length = 0;
  }
}

/** The one that so many others lie above, in a list too short to be worth sorting. */
function ranked(values: number[], above: number): number | undefined {
  let highest: number | undefined;
  for (const value of values) {
    let asHigh = 0;
    for (const other of values) if (other >= value) asHigh += 1;
    if (asHigh > above && value > (highest ?? -Infinity)) highest = value;
  }
  return highest;
}
