import type { LoadedString } from "../../server/machines/drill/loaded-string";
import type { Drill } from "../../server/machines/drill/schema";
import { clearanceOf } from "../../server/physics/drill/deflection";
import { torsionalStiffness } from "../../server/physics/drill/torsion";
import { at, sum } from "../../server/physics/sequence";
import { fromHertz, fromRpm, type Metres } from "../../server/physics/si";
import { sensed, type Noise } from "../noise";
import type { Model } from "../simulation";
import { SwingingMode } from "./bending";
import { TwistingString } from "./torsion";

export interface DrillControls {
  rpm: number;
  /** The mean, in N. */
  feed: number;
  /** The bit's pulse, as a share of the feed. */
  pulsation: number;
  rods: number;
  depth: Metres;
  /** How fast the rock's friction falls with speed, over the string's damping. Above 1 the bit sticks. */
  grab: number;
  /** In Hz, or 0 with no hammer. */
  hammerRate: number;
}

const MODES = 3;
/** Of the bit on the rock. */
const FRICTION = 0.25;
/** The rods' centre of mass lies this share of the clearance off their axis: with the usual damping, whirl stops just short of the wall. */
const UNBALANCE = 0.008;
/** The share of the string's swing that reaches a sensor on the head. */
const TRANSMISSION = 0.08;
/** In m/s: what the drive alone gives at its top speed. */
const DRIVE_VIBRATION = 1.5e-3;
/** The hammer's pulse, as a share of the bit's. */
const HAMMER_PULSE = 0.2;
/** The fastest motion turns through at most this angle in a step, which keeps its frequency within 0.1 %. */
const STEP_ANGLE = 0.15;
const LONGEST_STEP = 0.002;

/** Bending and torsion, integrated in time. `strings` holds the string for each rod count that will be used. */
export function drillModel(
  drill: Drill,
  strings: Map<number, LoadedString>,
  noise: Noise,
  reports: "rods" | "depth",
): Model<DrillControls> {
  const { excitationOrders, logDecrement, holeDiameter = 1.25 * drill.string.rod.outerDiameter } = drill.string;
  const clearance = Math.max(1e-3, clearanceOf(drill.string, drill.string.rods, holeDiameter));
  const swinging = Array.from({ length: MODES }, () => new SwingingMode(clearance));
  const twisting = new TwistingString();
  const order = excitationOrders[0] ?? 0;
  let [angle, hammerAngle] = [0, 0];

  return {
    advance({ rpm, feed, pulsation, rods, depth, grab, hammerRate }, seconds) {
      const string = strings.get(Math.round(rods));
      if (!string) throw new RangeError(`the script has no string of ${rods} rods`);
      const modes = string.modesAt(feed).slice(0, MODES);
      const dampings = string.modesAt(Math.min(0, string.bucklingFeed - 1)).map((unloaded, index) => {
        // A bowed mode has no frequency of its own to be damped by.
        const { squared } = modes[index] ?? unloaded;
        return (logDecrement / Math.PI) * Math.sqrt(squared > 0 ? squared : Math.abs(unloaded.squared));
      });
      const shaft = {
        frequency: string.conditions.string.torsion,
        stiffness: torsionalStiffness(drill.string, rods),
        logDecrement,
      };
      const speed = fromRpm(rpm);
      const friction = rpm > 0 ? FRICTION * (holeDiameter / 2) * Math.max(0.05 * drill.maxFeed, feed) : 0;
      const amplitude = rpm > 0 ? pulsation * feed : 0;
      const pull = UNBALANCE * clearance * speed ** 2;

      const fastest = Math.max(
        shaft.frequency,
        fromHertz(hammerRate),
        ...modes.map(({ squared }) => Math.sqrt(Math.abs(squared))),
      );
      const steps = Math.ceil(seconds / Math.min(LONGEST_STEP, STEP_ANGLE / fastest));
      const dt = seconds / steps;
      const jolt = 0.02 * friction * noise();
      const totals = { pulse: 0, torque: 0, squaredSpeed: 0 };
      for (let step = 0; step < steps; step++) {
        angle += speed * dt;
        hammerAngle += fromHertz(hammerRate) * dt;
        const blows =
          (order > 0 ? Math.cos(order * angle) : 0) + (hammerRate > 0 ? HAMMER_PULSE * Math.cos(hammerAngle) : 0);
        const drive = { pulse: amplitude * blows, pullX: pull * Math.cos(angle), pullY: pull * Math.sin(angle) };
        modes.forEach((mode, index) => at(swinging, index).step(dt, mode, dampings[index] ?? 0, drive));
        totals.pulse += drive.pulse;
        totals.torque += twisting.step(dt, shaft, speed, grab, jolt);
        totals.squaredSpeed += sum(swinging.map(({ squaredSpeed }) => squaredSpeed)) / 2;
      }

      const whirl = TRANSMISSION * Math.sqrt(totals.squaredSpeed / steps);
      return {
        speed: sensed(rpm, 0.004, noise),
        feed: sensed(feed + totals.pulse / steps, 0.015, noise),
        torque: sensed(friction + totals.torque / steps, 0.02, noise),
        vibration: sensed(1e3 * Math.hypot(whirl, (DRIVE_VIBRATION * speed) / drill.maxSpeed), 0.05, noise),
        ...(reports === "rods" ? { rods: Math.round(rods) } : { depth: Number((depth + 0.002 * noise()).toFixed(3)) }),
        ...(hammerRate > 0 && { hammerRate: sensed(hammerRate, 0.01, noise) }),
      };
    },
  };
}
