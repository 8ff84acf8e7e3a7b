import type { SawSurface } from "../../physics/saw/surface";
import { SECOND } from "../../../lib/time";
import type { Activity } from "../../../shared/activity";
import type { Sample } from "../channels";
import { Drift } from "../drift";
import { flagReader, type FlagReader } from "../flag-channel";
import type { Assessment, Readings } from "../kind";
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
  private readonly flag: FlagReader;
  private readonly idleLevels: Map<string, IdleLevel>;

  constructor(private readonly saw: Saw) {
    this.gauge = new RimGauge(saw.blade);
    this.flag = flagReader(saw, "cutting");
    this.speedRamp = new Ramp(2 * SECOND, saw.thresholds.passing);
    this.idleLevels = new Map(LOAD_CHANNELS.map((channel) => [channel, new IdleLevel(saw.thresholds.cutting)]));
  }

  /** It is running up or coasting down. A saw that loses speed in the cut is doing neither. */
  isPassing(readings: Readings): boolean {
    const { way } = this.speedRamp;
    if (way === undefined) return false;
    const flag = this.flag(readings);
    if (flag !== undefined) return !flag;
    const load = this.load(readings);
    return !(way === "down" && load?.level.isCut(load.value));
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
    const isInterrupted = this.isPassing(readings) || isAtRest(rpm, this.saw.maxSpeed);
    for (const [channel, level] of this.idleLevels) {
      const load = values[channel];
      if (isInterrupted) level.interrupt(rpm);
      else if (load !== undefined && !this.speedRamp.way) level.add(time, rpm, Math.abs(load));
    }
  }

  activity(readings: Readings): Activity | undefined {
    const rpm = readings.fresh("speed");
    if (rpm === undefined) return undefined;
    if (isAtRest(rpm, this.saw.maxSpeed)) return "stopped";
    const load = this.load(readings);
    const isCutting = this.flag(readings) ?? !load?.level.isIdle(load.value);
    return isCutting ? "cutting" : "idle";
  }

  guess(readings: Readings): Assessment["guess"] {
    return this.flag(readings) === undefined ? this.load(readings)?.level.guess : undefined;
  }

  private load(readings: Readings): { value: number; level: IdleLevel } | undefined {
    for (const [channel, level] of this.idleLevels) {
      const value = readings.fresh(channel);
      if (value !== undefined) return { value: Math.abs(value), level };
    }
    return undefined;
  }
}
