import type { Saw } from "../../server/machines/saw/schema";
import { riseAfter } from "../../server/physics/saw/cooling";
import { sawModesOf } from "../../server/physics/saw/modes";
import { coolingAt, sawCriticalAt, type SawSurface } from "../../server/physics/saw/surface";
import { at } from "../../server/physics/sequence";
import { fromRpm, type Kelvin } from "../../server/physics/si";
import { sensed, type Noise } from "../noise";
import type { Model } from "../simulation";

export interface SawControls {
  rpm: number;
  /** The heat that the cut puts into the rim, in W. It is 0 between cuts. */
  heat: number;
}

const AIR_CELSIUS = 18;
const USUAL_HEAT_SHARE = 0.02;
/** The air's drag, as a share of the power that would hold the rim 10 K above it. */
const IDLE_POWER = 0.05;
const LOG_DECREMENT = 0.1;
/** A steady side force, as from a log that runs a little askew, bends the resting blade by this many metres. */
const SIDE_BEND = 5e-5;
/** The share of the rim's swing that reaches a sensor on the frame. */
const TRANSMISSION = 0.03;
const STEP_ANGLE = 0.15;

/**
 * The rim heats in the cut and cools between cuts. On the blade, a side force that stands still turns at nω,
 * and drives the mode that is nearest to critical: q̈ + 2ζΩq̇ + Ω²q = f·cos nθ.
 */
export function sawModel(
  { blade, maxSpeed }: Saw,
  surface: SawSurface,
  startRise: Kelvin,
  noise: Noise,
): Model<SawControls> {
  const heatShare = blade.heatShare || USUAL_HEAT_SHARE;
  const modesAt = sawModesOf(blade);
  const [resting, spinning] = [modesAt(0), modesAt(maxSpeed)];
  const modes = resting.map((mode, n) => {
    const squared = mode.squaredFrequency(0);
    return { squared, spin: (at(spinning, n).squaredFrequency(0) - squared) / maxSpeed ** 2 };
  });
  let [rise, angle, swing, swingSpeed] = [startRise, 0, 0, 0];

  return {
    advance({ rpm, heat }, seconds) {
      const speed = fromRpm(rpm);
      const cooling = coolingAt(surface, speed);
      const watts = heat + IDLE_POWER * 10 * cooling.conductance;
      rise = riseAfter(rise, watts, seconds, cooling);

      const { speed: critical, nodalDiameters: n } = sawCriticalAt(surface, speed, rise);
      const { squared: cold, spin } = at(modes, n);
      // Ω² = Ω₀² + Bω², and Ω = nω at the critical speed.
      const squared = (n * n - spin) * critical ** 2 + spin * speed ** 2;
      const damping = (LOG_DECREMENT / Math.PI) * Math.sqrt(squared);
      const force = SIDE_BEND * cold * (heat > 0 ? 1 : 0.5);

      const steps = Math.ceil((seconds * Math.max(Math.sqrt(squared), n * speed, 1)) / STEP_ANGLE);
      const dt = seconds / steps;
      let squaredSpeeds = 0;
      for (let step = 0; step < steps; step++) {
        angle += speed * dt;
        swingSpeed += dt * (force * Math.cos(n * angle) - damping * swingSpeed - squared * swing);
        swing += dt * swingSpeed;
        squaredSpeeds += swingSpeed ** 2;
      }

      const power = watts / heatShare;
      return {
        speed: sensed(rpm, 0.001, noise),
        feed: sensed(heat / heatShare / Math.max(1, (speed * blade.diameter) / 2), 0.05, noise),
        torque: sensed(power / Math.max(1, speed), 0.04, noise),
        power: sensed(power, 0.04, noise),
        vibration: sensed(1e3 * TRANSMISSION * Math.sqrt(squaredSpeeds / steps), 0.05, noise),
        // A saw whose file gives a heat share is one that has no sensor on its rim.
        ...(!blade.heatShare && {
          rimTemperature: sensed(AIR_CELSIUS + rise, 0.003, noise),
          airTemperature: sensed(AIR_CELSIUS, 0.002, noise),
        }),
      };
    },
  };
}
