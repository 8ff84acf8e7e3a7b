import type { SawSurface } from "../../physics/saw/surface";
import { SECOND } from "../../time";
import type { Activity } from "../activity";
import type { Sample } from "../channels";
import { Drift } from "../drift";
import type { Readings } from "../kind";
import { Ramp } from "../ramp";
import { isAtRest } from "../zones";
import { IdleLevel } from "./idle-level";
import { RimGauge } from "./rim-rise";
import type { Saw } from "./schema";

const TREND_SECONDS = 30;
/** The first of these that is arriving tells a cut. */
const LOAD_CHANNELS = ["power", "torque"];

/** What is made of a saw's samples over time. */
export class SawSignals {
  readonly gauge: RimGauge;
  readonly drifts = { rpm: new Drift(TREND_SECONDS), load: new Drift(TREND_SECONDS) };
  private readonly speedRamp: Ramp;
  private readonly idleLevels: Map<string, IdleLevel>;

  constructor(private readonly saw: Saw) {
    this.gauge = new RimGauge(saw.blade);
    this.speedRamp = new Ramp(2 * SECOND, saw.thresholds.passing);
    this.idleLevels = new Map(LOAD_CHANNELS.map((channel) => [channel, new IdleLevel(saw.thresholds.cutting)]));
  }

  /** It is running up or coasting down. A board pulls the speed down in one step, which is neither. */
  get isPassing(): boolean {
    return this.speedRamp.way !== undefined;
  }

  observe({ time, values }: Sample, readings: Readings, surface: SawSurface | undefined): void {
    if (surface) this.gauge.advance(time, readings, surface);
    this.drifts.load.add(time, this.gauge.read(readings).kelvin);
    const speed = readings.fresh("speed");
    if (speed === undefined) return;
    const rpm = Math.abs(speed);
    if (values.speed !== undefined) {
      this.drifts.rpm.add(time, rpm);
      this.speedRamp.add(time, rpm);
    }
    for (const [channel, level] of this.idleLevels) {
      const load = values[channel];
      if (this.isPassing || isAtRest(rpm, this.saw.maxSpeed)) level.interrupt(rpm);
      else if (load !== undefined) level.add(time, rpm, Math.abs(load));
    }
  }

  activity(readings: Readings): Activity | undefined {
    const [rpm, flag] = [readings.fresh("speed"), readings.fresh("cutting")];
    if (rpm === undefined) return undefined;
    if (isAtRest(rpm, this.saw.maxSpeed)) return "stopped";
    if (flag !== undefined) return flag === 0 ? "idle" : "cutting";
    for (const [channel, level] of this.idleLevels) {
      const load = readings.fresh(channel);
      if (load !== undefined) return level.isIdle(Math.abs(load)) ? "idle" : "cutting";
    }
    return "cutting";
  }
}
