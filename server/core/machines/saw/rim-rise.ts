import { riseAfter } from "../../physics/saw/cooling";
import { coolingAt, type SawSurface } from "../../physics/saw/surface";
import { fromRpm, type Kelvin } from "../../physics/si";
import { SECOND, type Micros } from "../../../lib/time";
import type { Readings } from "../kind";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import type { Saw } from "./schema";

const ASSUMED_AIR_CELSIUS = 20;
const NOTES = {
  airAssumed: messageOf("note.air-assumed", { celsius: ASSUMED_AIR_CELSIUS }),
  fromPower: messageOf("note.from-power"),
  lastKnown: messageOf("note.last-known"),
  assumed: messageOf("note.assumed"),
};

export interface RimRise {
  kelvin: Kelvin;
  source: "sensor" | "power" | "none";
  /** Absent when both temperatures are measured and fresh. */
  note?: Message;
}

/** The rim's rise above the air: from its sensor, else estimated from the cutting power, else assumed. */
export class RimGauge {
  /** The sensor's rise while there is one, so that an estimate goes on from where the sensor left off. */
  private latest: { time: Micros; kelvin: Kelvin; watts: number | undefined } | undefined;

  constructor(private readonly blade: Saw["blade"]) {}

  advance(time: Micros, readings: Readings, surface: SawSurface): void {
    const { latest } = this;
    const watts = this.heatOf(readings);
    if (latest && time < latest.time) return;
    let kelvin = this.read(readings).kelvin;
    if (readings.fresh("rimTemperature") === undefined && latest?.watts !== undefined && watts !== undefined) {
      const cooling = coolingAt(surface, fromRpm(Math.abs(readings.last("speed") ?? 0)));
      kelvin = riseAfter(latest.kelvin, latest.watts, (time - latest.time) / SECOND, cooling);
    }
    this.latest = { time, kelvin, watts };
  }

  /** What is lost keeps its last rise, unless the assumed one is worse: losing a sensor must not clear an alarm. */
  read(readings: Readings): RimRise {
    const { assumedRimRise } = this.blade;
    const [rim, air] = [readings.last("rimTemperature"), readings.last("airTemperature")];
    // A rim that reads colder than the air must not lift the limit above a cold blade's.
    const sensed = rim === undefined ? undefined : Math.max(0, rim - (air ?? ASSUMED_AIR_CELSIUS));
    if (sensed !== undefined && readings.fresh("rimTemperature") !== undefined) {
      const note = air === undefined ? NOTES.airAssumed : undefined;
      return { kelvin: sensed, source: "sensor", note };
    }
    const kelvin = this.latest?.kelvin ?? sensed ?? assumedRimRise;
    if (this.heatOf(readings) !== undefined) return { kelvin, source: "power", note: NOTES.fromPower };
    return kelvin > assumedRimRise
      ? { kelvin, source: "none", note: NOTES.lastKnown }
      : { kelvin: assumedRimRise, source: "none", note: NOTES.assumed };
  }

  /** In watts. Torque times speed stands in for a power channel. */
  private heatOf(readings: Readings): number | undefined {
    const { heatShare } = this.blade;
    if (heatShare === undefined) return undefined;
    const [torque, rpm] = [readings.fresh("torque"), readings.fresh("speed")];
    const power =
      readings.fresh("power") ?? (torque === undefined || rpm === undefined ? undefined : torque * fromRpm(rpm));
    return power === undefined ? undefined : heatShare * Math.abs(power);
  }
}
