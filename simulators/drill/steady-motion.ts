import type { Drill } from "../../server/core/machines/drill/schema";
import { lerp } from "../../server/core/physics/sequence";
import { fromRpm, type Metres } from "../../server/core/physics/si";
import { drivenModes, roomOf, UNBALANCE, type Motion } from "./motion";

/**
 * Each mode's swing tends to the steady answer to the unbalance, as fast as its damping lets it. That costs one step
 * for each sample, where integrating costs thousands. It has no pulsing feed and no torsion.
 */
export function steadyMotion(drill: Drill): Motion {
  const room = roomOf(drill);
  const swings: Metres[] = [];

  return (string, { rpm, feed }, _friction, seconds) => {
    const speed = fromRpm(rpm);
    const whirls = drivenModes(string, feed).map(({ squared, damping, transmission }, index) => {
      const steady = (UNBALANCE * room * speed ** 2) / (Math.hypot(squared - speed ** 2, damping * speed) || 1);
      const swing = lerp(Math.min(room, steady), swings[index] ?? 0, Math.exp((-damping * seconds) / 2));
      swings[index] = swing;
      return (transmission * swing * speed) / Math.SQRT2;
    });
    return { pulse: 0, torque: 0, whirl: Math.hypot(...whirls) };
  };
}
