import type { Saw } from "../../server/core/machines/saw/schema";
import { isAtRest } from "../../server/core/machines/zones";
import { isSplined } from "../../server/core/physics/saw/blade";
import { riseAfter } from "../../server/core/physics/saw/cooling";
import { coolingAt, sawCriticalAt, sawCriticalsAt, type SawSurface } from "../../server/core/physics/saw/surface";
import { fromRpm, type Kelvin, type RadiansPerSecond } from "../../server/core/physics/si";
import { sensed, type Noise } from "../noise";
import type { Model } from "../simulation";

export interface SawControls {
  rpm: number;
  /** The heat that the cut puts into the rim, in W. It is 0 between cuts. */
  heat: number;
  /** 1 while the motor drives the arbor, and 0 while that coasts or stands. */
  motor: number;
}

const AIR_CELSIUS = 18;
const USUAL_HEAT_SHARE = 0.02;
/** The air's drag at the top speed would hold the rim this far above it. */
const IDLE_RISE: Kelvin = 1;
/** The guides, and the water in them, damp a splined blade. */
const LOG_DECREMENT = { collared: 0.1, splined: 0.4 };
/** A steady side force, as from a log that runs a little askew, bends the resting blade by this many metres. */
const SIDE_BEND = 5e-5;
/** Of that force, what the air and the guides give between cuts. */
const IDLE_FORCE = 0.3;
/** The share of the rim's swing that reaches a sensor on the frame. */
const TRANSMISSION = 0.03;
/** In m/s, at the top speed: the arbor alone, and the teeth in the wood. */
const VIBRATION = { arbor: 0.5e-3, teeth: 1.5e-3 };

/** The rim heats in the cut and cools between cuts, and the blade shakes as it nears a critical speed. */
export function sawModel(
  { blade, maxSpeed }: Saw,
  surface: SawSurface,
  startRise: Kelvin,
  noise: Noise,
): Model<SawControls> {
  const heatShare = blade.heatShare || USUAL_HEAT_SHARE;
  const cold = sawCriticalAt(surface, 0, 0);
  const force = SIDE_BEND * (cold.nodalDiameters * cold.speed) ** 2;
  const damping = LOG_DECREMENT[isSplined(blade) ? "splined" : "collared"] / Math.PI;
  let rise = startRise;

  /**
   * On the blade, a side force that stands still turns at nω. A mode settles within a second, so its swing is the
   * steady one, f / n²|c² − ω² + 2iζω²|, with c its critical speed.
   */
  function rimSpeedAt(speed: RadiansPerSecond): number {
    const speeds = sawCriticalsAt(surface, speed, rise).map(({ speed: critical, nodalDiameters: n }) => {
      const swing = force / n ** 2 / Math.hypot(critical ** 2 - speed ** 2, damping * speed ** 2);
      return (swing * n * speed) / Math.SQRT2;
    });
    return speed > 0 ? Math.hypot(...speeds) : 0;
  }

  return {
    activityUnder: ({ rpm, heat }) => (isAtRest(rpm, maxSpeed) ? "stopped" : heat > 0 ? "cutting" : "idle"),

    advance({ rpm, heat, motor }, seconds) {
      const speed = fromRpm(rpm);
      const speedShare = speed / maxSpeed;
      const cooling = coolingAt(surface, speed);
      const watts = heat + IDLE_RISE * speedShare * cooling.conductance;
      rise = riseAfter(rise, watts, seconds, cooling);

      const power = (motor * watts) / heatShare;
      const vibration = Math.hypot(
        TRANSMISSION * rimSpeedAt(speed) * (heat > 0 ? 1 : IDLE_FORCE),
        VIBRATION.arbor * speedShare,
        heat > 0 ? VIBRATION.teeth * speedShare : 0,
      );
      return {
        speed: sensed(rpm, 0.001, noise),
        feed: sensed(heat / heatShare / Math.max(1, (speed * blade.diameter) / 2), 0.05, noise),
        torque: sensed(power / Math.max(1, speed), 0.04, noise),
        power: sensed(power, 0.04, noise),
        vibration: sensed(1e3 * vibration, 0.05, noise),
        // A saw whose file gives a heat share is one that has no sensor on its rim.
        ...(!blade.heatShare && {
          rimTemperature: sensed(AIR_CELSIUS + rise, 0.003, noise),
          airTemperature: sensed(AIR_CELSIUS, 0.002, noise),
        }),
      };
    },
  };
}
