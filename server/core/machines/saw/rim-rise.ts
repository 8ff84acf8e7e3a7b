import { SECOND, type Micros } from "../../../lib/time";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { riseAfter } from "../../physics/saw/cooling";
import { coolingAt, type SawSurface } from "../../physics/saw/surface";
import { fromRpm, type Kelvin } from "../../physics/si";
import { sizeOf, type Reading, type Readings } from "../readings";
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
  private readonly latest = { time: -Infinity, kelvin: NaN, watts: NaN };
  private readonly rise: RimRise = { kelvin: NaN, source: "none", note: undefined };
  private readonly sent: Record<"rim" | "air" | "speed" | "torque" | "power", Reading>;

  constructor(
    private readonly blade: Saw["blade"],
    readings: Readings,
  ) {
    this.sent = {
      rim: readings.of("rimTemperature"),
      air: readings.of("airTemperature"),
      speed: readings.of("speed"),
      torque: readings.of("torque"),
      power: readings.of("power"),
    };
  }

  advance(time: Micros, surface: SawSurface): void {
    const { latest, sent } = this;
    if (time < latest.time) return;
    const watts = this.heat();
    let { kelvin } = this.read();
    if (!sent.rim.isFresh && !Number.isNaN(latest.watts + watts)) {
      const cooling = coolingAt(surface, fromRpm(sizeOf(sent.speed)));
      kelvin = riseAfter(latest.kelvin, latest.watts, (time - latest.time) / SECOND, cooling);
    }
    latest.time = time;
    latest.kelvin = kelvin;
    latest.watts = watts;
  }

  /**
   * What is lost keeps its last rise, unless the assumed one is worse: losing a sensor must not clear an alarm.
   * The answer is written over by the next call.
   */
  read(): RimRise {
    const { assumedRimRise } = this.blade;
    const { rim, air } = this.sent;
    // A rim that reads colder than the air must not lift the limit above a cold blade's.
    const sensed = Math.max(0, rim.value - (air.isKnown ? air.value : ASSUMED_AIR_CELSIUS));
    if (rim.isFresh) return this.answer(sensed, "sensor", air.isKnown ? undefined : NOTES.airAssumed);
    const first = rim.isKnown ? sensed : assumedRimRise;
    const kelvin = Number.isNaN(this.latest.kelvin) ? first : this.latest.kelvin;
    if (!Number.isNaN(this.heat())) return this.answer(kelvin, "power", NOTES.fromPower);
    return this.answer(
      Math.max(kelvin, assumedRimRise),
      "none",
      kelvin > assumedRimRise ? NOTES.lastKnown : NOTES.assumed,
    );
  }

  private answer(kelvin: Kelvin, source: RimRise["source"], note: Message | undefined): RimRise {
    this.rise.kelvin = kelvin;
    this.rise.source = source;
    this.rise.note = note;
    return this.rise;
  }

  /** In watts, and NaN if it is not known. Torque times speed stands in for a power channel. */
  private heat(): number {
    const { heatShare = NaN } = this.blade;
    const { power, torque, speed } = this.sent;
    if (power.isFresh) return heatShare * Math.abs(power.value);
    return torque.isFresh && speed.isFresh ? heatShare * Math.abs(torque.value * fromRpm(speed.value)) : NaN;
  }
}
