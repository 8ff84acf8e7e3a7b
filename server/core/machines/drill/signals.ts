import { mostTorque } from "../../physics/drill/torsion";
import { fromRpm, type Newtons } from "../../physics/si";
import { SECOND } from "../../../lib/time";
import type { Sample } from "../channels";
import { Drift } from "../drift";
import type { Notify, Readings } from "../kind";
import { Ramp } from "../ramp";
import type { Setting } from "../stability";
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

  constructor(drill: Drill, notify: Notify) {
    this.bit = new Bit(drill, notify);
    this.byTorque = new StickSlipMeter("torque", drill.maxSpeed);
    this.byBitSpeed = new StickSlipMeter("bitSpeed", drill.maxSpeed);
    this.mostTorque = mostTorque(drill.string);
  }

  observe(sample: Sample, readings: Readings, shaft: Shaft | undefined): void {
    const { time, values } = sample;
    const rpm = Math.abs(readings.fresh("speed") ?? 0);
    const speed = fromRpm(rpm);
    const { feed, torque, bitSpeed } = values;
    if (values.speed !== undefined) {
      this.drifts.rpm.add(time, rpm);
      this.speedRamp.add(time, rpm);
    }
    if (feed !== undefined) {
      this.feedAverage.add(time, feed, rpm);
      this.drifts.load.add(time, this.feed(readings));
      this.pulses.add(time, feed, speed);
    }
    // A torque that would shear the rods is a sensor's fault, and must not look like buckling.
    if (torque !== undefined && Math.abs(torque) < this.mostTorque) {
      this.torqueAverage.add(time, torque, rpm);
      // Torque is signed as its mean is, so that a rig which turns the other way reads the same.
      if (shaft) this.byTorque.add(time, torque * Math.sign(this.torque(readings) || 1), speed, shaft);
    }
    if (bitSpeed !== undefined && shaft) this.byBitSpeed.add(time, Math.abs(bitSpeed), speed, shaft);
    this.bit.observe(sample, readings, this.feed(readings));
    if (
      values.depth !== undefined &&
      values.depth >= this.bit.counter.deepest &&
      this.bit.activity(readings, this.feed(readings)) === "drilling"
    )
      this.lastDrilling = { rpm, load: this.feed(readings) };
  }

  feed(readings: Readings): Newtons {
    return this.feedAverage.mean ?? readings.last("feed") ?? 0;
  }

  /** Zero while none is arriving. */
  torque(readings: Readings): number {
    return readings.fresh("torque") === undefined ? 0 : (this.torqueAverage.mean ?? 0);
  }

  /** The bit's own speed where it is sent, and torque otherwise. */
  stickSlipMeter(readings: Readings): StickSlipMeter | undefined {
    if (readings.fresh("bitSpeed") !== undefined) return this.byBitSpeed;
    return readings.fresh("torque") === undefined ? undefined : this.byTorque;
  }
}
