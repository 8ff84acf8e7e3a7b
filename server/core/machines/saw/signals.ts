import { SECOND } from "../../../lib/time";
import type { Activity } from "../../../shared/activity";
import type { SawSurface } from "../../physics/saw/surface";
import { Drift } from "../drift";
import { FlagChannel } from "../flag-channel";
import { Ramp } from "../ramp";
import type { Point, Reading, Readings } from "../readings";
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
  private readonly speed: Reading;
  private readonly point: Point = { time: NaN, value: NaN, rpm: NaN };
  private readonly flag: FlagChannel;
  private readonly loads: { reading: Reading; level: IdleLevel }[];

  constructor(
    private readonly saw: Saw,
    private readonly readings: Readings,
  ) {
    this.gauge = new RimGauge(saw.blade, readings);
    this.speed = readings.of("speed");
    this.flag = new FlagChannel(saw, readings, "cutting");
    this.speedRamp = new Ramp(2 * SECOND, saw.thresholds.passing);
    this.loads = LOAD_CHANNELS.map((name) => ({
      reading: readings.of(name),
      level: new IdleLevel(saw.thresholds.cutting),
    }));
  }

  /** It is running up or coasting down. A saw that loses speed in the cut is doing neither. */
  get isPassing(): boolean {
    const { way } = this.speedRamp;
    if (way === undefined) return false;
    const { flag, load } = this;
    if (flag.isSet !== undefined) return !flag.isSet;
    return !(way === "down" && load?.level.isCut(Math.abs(load.reading.value)));
  }

  get activity(): Activity | undefined {
    const { speed, load } = this;
    if (!speed.isFresh) return undefined;
    if (isAtRest(speed.value, this.saw.maxSpeed)) return "stopped";
    return (this.flag.isSet ?? !load?.level.isIdle(Math.abs(load.reading.value))) ? "cutting" : "idle";
  }

  get guess(): IdleLevel["guess"] {
    return this.flag.isSet === undefined ? this.load?.level.guess : undefined;
  }

  observe(surface: SawSurface | undefined): void {
    const { speed, point } = this;
    const time = this.readings.rowTime;
    if (surface) this.gauge.advance(time, surface);
    point.time = time;
    point.value = this.gauge.read().kelvin;
    this.drifts.load.add(point);
    if (!speed.isFresh) return;
    const rpm = Math.abs(speed.value);
    if (speed.isNew) {
      point.value = point.rpm = rpm;
      this.drifts.rpm.add(point);
      this.speedRamp.add(point);
    }
    const isInterrupted = this.isPassing || isAtRest(rpm, this.saw.maxSpeed);
    for (const { reading, level } of this.loads) {
      if (isInterrupted) level.interrupt(rpm);
      else if (reading.isNew && !this.speedRamp.way) level.add(time, rpm, Math.abs(reading.value));
    }
  }

  private get load(): { reading: Reading; level: IdleLevel } | undefined {
    return this.loads.find(({ reading }) => reading.isFresh);
  }
}
