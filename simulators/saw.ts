import type { Saw } from "../server/machines/saw/schema";
import { buildSawSurface, sawCriticalAt } from "../server/physics/saw/surface";
import { fromRpm } from "../server/physics/si";
import { amplification } from "../server/physics/whirl";
import { valueAt, type Script, type Simulation } from "./script";

export interface SawScript {
  rpm: Script;
  rimRise: Script;
  /** The force on the log, which is zero between cuts. */
  feedKn: Script;
}

const AIR_CELSIUS = 18;
const IDLE_TORQUE = 25;
const LOG_DECREMENT = 0.05;
/** In mm/s, idling away from the critical speed. */
const BASE_VIBRATION = 0.9;

/** Speed, feed and heat follow the script. Torque and vibration are the steady response to them. */
export function simulateSaw({ blade, maxSpeed }: Saw, script: SawScript): Simulation {
  const surface = buildSawSurface({ blade, maxSpeed });

  return (second, sensor) => {
    const rpm = valueAt(script.rpm, second);
    const rimRise = valueAt(script.rimRise, second);
    const feed = 1e3 * valueAt(script.feedKn, second);
    const critical = sawCriticalAt(surface, fromRpm(rpm), rimRise);
    const whirl = amplification(fromRpm(rpm), critical.speed, LOG_DECREMENT);
    return {
      speed: sensor(rpm, 0.002),
      feed: sensor(feed, 0.06),
      torque: sensor(IDLE_TORQUE + (feed * blade.diameter) / 2, 0.06),
      vibration: sensor(BASE_VIBRATION * whirl * (feed > 0 ? 1.2 : 1), 0.1),
      rimTemperature: sensor(AIR_CELSIUS + rimRise, 0.004),
      airTemperature: sensor(AIR_CELSIUS, 0.002),
    };
  };
}
