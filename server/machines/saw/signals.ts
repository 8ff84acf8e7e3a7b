import type { SawSurface } from "../../physics/saw/surface";
import type { Activity } from "../activity";
import type { Sample } from "../channels";
import { Drift } from "../drift";
import type { Readings } from "../kind";
import { isAtRest } from "../zones";
import { IdleLevel } from "./idle-level";
import { RimGauge } from "./rim-rise";
import type { Saw } from "./schema";
import { SpeedCourse } from "./speed-course";

const TREND_SECONDS = 30;
/** The first of these that is arriving tells a cut. */
const LOAD_CHANNELS = ["power", "torque"];

/** What is made of a saw's samples over time. */
export class SawSignals {
  readonly gauge: RimGauge;
  readonly course: SpeedCourse;
  readonly drifts = { rpm: new Drift(TREND_SECONDS), load: new Drift(TREND_SECONDS) };
  private readonly idleLevels: Map<string, IdleLevel>;

  constructor(private readonly saw: Saw) {
    this.gauge = new RimGauge(saw.blade);
    this.course = new SpeedCourse(saw.thresholds.passing);
    this.idleLevels = new Map(LOAD_CHANNELS.map((channel) => [channel, new IdleLevel(saw.thresholds.cutting)]));
  }

  observe({ time, values }: Sample, readings: Readings, surface: SawSurface | undefined): void {
    if (surface) this.gauge.advance(time, readings, surface);
    this.drifts.load.add(time, this.gauge.read(readings).kelvin);
    const speed = readings.fresh("speed");
    if (speed === undefined) return;
    const rpm = Math.abs(speed);
    if (values.speed !== undefined) {
      this.drifts.rpm.add(time, rpm);
      this.course.add(time, rpm);
    }
    for (const [channel, level] of this.idleLevels) {
      const load = values[channel];
      if (this.course.isPassing || isAtRest(rpm, this.saw.maxSpeed)) level.interrupt();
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
