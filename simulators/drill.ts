import type { Drill } from "../server/machines/drill/schema";
import { beamOf } from "../server/physics/drill/beam";
import { buildDrillSurface, frequenciesAt } from "../server/physics/drill/surface";
import { fromRpm } from "../server/physics/si";
import { amplification } from "../server/physics/whirl";
import { valueAt, type Script, type Simulation } from "./script";

export interface DrillScript {
  rpm: Script;
  feedKn: Script;
}

/** Of the bit on the rock. */
const FRICTION = 0.25;
const IDLE_TORQUE = 600;
/** In mm/s at the rig's top speed, away from any resonance. */
const BASE_VIBRATION = 2.2;

/** Speed and feed follow the script. Torque and vibration are the steady response to them. */
export function simulateDrill({ string, maxFeed, maxSpeed }: Drill, script: DrillScript): Simulation {
  const surface = buildDrillSurface({ beam: beamOf(string, string.rods), maxFeed, reach: maxSpeed });
  const bitRadius = (string.holeDiameter ?? string.rod.outerDiameter) / 2;

  return (second, sensor) => {
    const rpm = valueAt(script.rpm, second);
    const feed = 1e3 * valueAt(script.feedKn, second);
    const speed = fromRpm(rpm);
    const frequencies = frequenciesAt(surface, feed).filter((frequency) => frequency !== null);
    const whirl = Math.max(...frequencies.map((frequency) => amplification(speed, frequency, string.logDecrement)));
    return {
      speed: sensor(rpm, 0.008),
      feed: sensor(feed, 0.025),
      torque: sensor(rpm > 0 ? IDLE_TORQUE + FRICTION * bitRadius * feed : 0, 0.07),
      vibration: sensor((BASE_VIBRATION * whirl * speed) / maxSpeed, 0.1),
      rods: string.rods,
    };
  };
}
