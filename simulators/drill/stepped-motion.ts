import type { Drill } from "../../server/core/machines/drill/schema";
import { at } from "../../server/core/physics/sequence";
import { fromHertz, fromRpm } from "../../server/core/physics/si";
import type { Noise } from "../noise";
import { SwingingMode } from "./bending";
import { drivenModes, MODES, roomOf, UNBALANCE, type Motion } from "./motion";
import { TwistingString } from "./torsion";

/** The hammer's pulse, as a share of the bit's. */
const HAMMER_PULSE = 0.2;
/** The fastest motion turns through at most this angle in a step, which keeps its frequency within 0.1 %. */
const STEP_ANGLE = 0.15;
const LONGEST_STEP = 0.002;

/** Bending and torsion, integrated in time. */
export function steppedMotion(drill: Drill, noise: Noise): Motion {
  const { excitationOrders, logDecrement } = drill.string;
  const room = roomOf(drill);
  const swinging = Array.from({ length: MODES }, () => new SwingingMode(room));
  const twisting = new TwistingString();
  const order = excitationOrders[0] ?? 0;
  let [angle, hammerAngle] = [0, 0];

  return (string, { rpm, feed, pulsation, grab, hammerRate }, friction, seconds) => {
    const modes = drivenModes(string, feed);
    const { torsion, shaft } = string.conditions.string;
    const twist = { frequency: torsion, stiffness: shaft.stiffness, logDecrement };
    const speed = fromRpm(rpm);
    const amplitude = rpm > 0 ? pulsation * feed : 0;
    const pull = UNBALANCE * room * speed ** 2;

    const bending = modes.map(({ squared }) => Math.sqrt(Math.abs(squared)));
    const fastest = Math.max(torsion, fromHertz(hammerRate), ...bending);
    const steps = Math.ceil(seconds / Math.min(LONGEST_STEP, STEP_ANGLE / fastest));
    const dt = seconds / steps;
    const jolt = 0.02 * friction * noise();
    const totals = { pulse: 0, torque: 0, squaredWhirl: 0 };
    for (let step = 0; step < steps; step++) {
      angle += speed * dt;
      hammerAngle += fromHertz(hammerRate) * dt;
      const blows =
        (order > 0 ? Math.cos(order * angle) : 0) + (hammerRate > 0 ? HAMMER_PULSE * Math.cos(hammerAngle) : 0);
      const drive = { pulse: amplitude * blows, pullX: pull * Math.cos(angle), pullY: pull * Math.sin(angle) };
      for (let index = 0; index < modes.length; index++) {
        const [mode, swing] = [at(modes, index), at(swinging, index)];
        swing.step(dt, mode, mode.damping, drive);
        totals.squaredWhirl += (mode.transmission ** 2 * swing.squaredSpeed) / 2;
      }
      totals.pulse += drive.pulse;
      totals.torque += twisting.step(dt, twist, speed, grab, jolt);
    }
    return {
      pulse: totals.pulse / steps,
      torque: totals.torque / steps,
      whirl: Math.sqrt(totals.squaredWhirl / steps),
    };
  };
}
