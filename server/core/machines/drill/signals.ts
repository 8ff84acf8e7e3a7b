import { SECOND } from "../../../lib/time";
import { mostTorque } from "../../physics/drill/torsion";
import { Drift } from "../drift";
import { Ramp } from "../ramp";
import { sizeOf, type Point, type Reading, type Readings } from "../readings";
import type { Setting } from "../stability";
import type { Notify } from "../watch";
import { Bit } from "./bit";
import { PulseMeter } from "./pulse-meter";
import type { Drill } from "./schema";
import { StickSlipMeter, type Shaft } from "./stick-slip-meter";
import { TurnAverage } from "./turn-average";

const TREND_SECONDS = 20;
/** Of the speed, in a second. At this pace a zone is crossed in ten seconds. */
const BRISK_CHANGE = 0.04;

/** What a rig's rules need to know that takes more than the newest value. */
export class DrillSignals {
  /** The last speed, and the feed's mean over a turn. */
  readonly now: Setting = { rpm: NaN, load: NaN };
  readonly pulses = new PulseMeter();
  readonly bit: Bit;
  readonly speedRamp = new Ramp(SECOND, BRISK_CHANGE);
  readonly drifts = { rpm: new Drift(TREND_SECONDS), load: new Drift(TREND_SECONDS) };
  /** The setting at which the hole last got deeper. It is what the driller will go back to on the next rod. */
  lastDrilling: Setting | undefined;
  private readonly feedAverage = new TurnAverage();
  private readonly torqueAverage = new TurnAverage();
  private readonly byTorque: StickSlipMeter;
  private readonly byBitSpeed: StickSlipMeter;
  private readonly mostTorque: number;
  private readonly point: Point = { time: NaN, value: NaN, rpm: NaN };
  private readonly sent: Record<"speed" | "feed" | "torque" | "bitSpeed" | "depth", Reading>;

  constructor(
    drill: Drill,
    private readonly readings: Readings,
    notify: Notify,
  ) {
    this.bit = new Bit(drill, readings, this.now, notify);
    this.byTorque = new StickSlipMeter("torque", drill.maxSpeed);
    this.byBitSpeed = new StickSlipMeter("bitSpeed", drill.maxSpeed);
    this.mostTorque = mostTorque(drill.string);
    this.sent = {
      speed: readings.of("speed"),
      feed: readings.of("feed"),
      torque: readings.of("torque"),
      bitSpeed: readings.of("bitSpeed"),
      depth: readings.of("depth"),
    };
  }

  /** Zero while none is arriving. */
  get torque(): number {
    return this.sent.torque.isFresh && !Number.isNaN(this.torqueAverage.mean) ? this.torqueAverage.mean : 0;
  }

  /** The bit's own speed where it is sent, and torque otherwise. */
  get stickSlipMeter(): StickSlipMeter | undefined {
    if (this.sent.bitSpeed.isFresh) return this.byBitSpeed;
    return this.sent.torque.isFresh ? this.byTorque : undefined;
  }

  observe(shaft: Shaft | undefined): void {
    const { now, bit, point } = this;
    const { speed, feed, torque, bitSpeed, depth } = this.sent;
    point.time = this.readings.rowTime;
    point.value = point.rpm = speed.isFresh ? Math.abs(speed.value) : 0;
    if (speed.isNew) {
      this.drifts.rpm.add(point);
      this.speedRamp.add(point);
    }
    if (feed.isNew) {
      point.value = feed.value;
      this.feedAverage.add(point);
      this.pulses.add(point);
      point.value = this.feedAverage.mean;
      this.drifts.load.add(point);
    }
    // A torque that would shear the rods is a sensor's fault, and must not look like buckling.
    if (torque.isNew && Math.abs(torque.value) < this.mostTorque) {
      point.value = torque.value;
      this.torqueAverage.add(point);
      // Torque is signed as its mean is, so that a rig which turns the other way reads the same.
      if (this.torque < 0) point.value = -torque.value;
      if (shaft) this.byTorque.add(point, shaft);
    }
    if (bitSpeed.isNew && shaft) {
      point.value = Math.abs(bitSpeed.value);
      this.byBitSpeed.add(point, shaft);
    }
    this.updateNow();
    bit.observe();
    if (depth.isNew && depth.value >= bit.counter.deepest && bit.activity === "drilling") {
      this.lastDrilling ??= { ...now };
      this.lastDrilling.rpm = now.rpm;
      this.lastDrilling.load = now.load;
    }
  }

  review(): void {
    this.updateNow();
    this.bit.review();
  }

  private updateNow(): void {
    const { now, feedAverage } = this;
    const { speed, feed } = this.sent;
    now.rpm = sizeOf(speed);
    if (Number.isNaN(feedAverage.mean)) now.load = feed.isKnown ? feed.value : 0;
    else now.load = feedAverage.mean;
  }
}
