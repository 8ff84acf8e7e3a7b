import { LoadedString } from "../../server/core/machines/drill/loaded-string";
import type { Drill } from "../../server/core/machines/drill/schema";
import { isAtRest } from "../../server/core/machines/zones";
import { fromRpm } from "../../server/core/physics/si";
import { sensed, type Noise } from "../noise";
import type { Model } from "../simulation";
import type { DrillControls } from "./controls";
import { holeDiameterOf, type Motion, type Stir } from "./motion";
import { steppedMotion } from "./stepped-motion";

/** What a rig sends to say where its bit is. */
export type Counters = "rods" | "depth" | "both";

/** Of the bit on the rock. */
const FRICTION = 0.25;
/** Of the most feed: seals and cuttings drag on a string as this much force on the bit would. */
const DRAG = 0.05;
/** In m/s: the drive at its top speed, the bit at that speed under the most feed, and a hammer. */
const VIBRATION = { drive: 1.5e-3, bit: 3e-3, hammer: 3e-3 };
const STILL: Stir = { pulse: 0, torque: 0, whirl: 0 };

/** A rig's sensors. `strings` holds the string, at any one depth, for each rod count that drills. */
export function drillModel(
  drill: Drill,
  strings: ReadonlyMap<number, LoadedString>,
  noise: Noise,
  counters: Counters,
  motionOf: (drill: Drill, noise: Noise) => Motion = steppedMotion,
): Model<DrillControls> {
  const { maxSpeed, maxFeed } = drill;
  let motion: Motion | undefined;

  function stringUnder({ rods, depth }: DrillControls): LoadedString {
    const string = strings.get(Math.round(rods));
    if (!string) throw new RangeError(`the script has no string of ${rods} rods`);
    return drill.string.deck === undefined ? string : new LoadedString(drill, { ...string.conditions, depth });
  }

  return {
    activityUnder: ({ rpm, onBottom }) => (isAtRest(rpm, maxSpeed) ? "stopped" : onBottom ? "drilling" : "off-bottom"),

    advance(controls, seconds) {
      const { rpm, feed, rods, depth, onBottom, hammerRate } = controls;
      const string = onBottom ? stringUnder(controls) : undefined;
      const bitForce = string ? Math.max(0, feed + string.conditions.string.weight) : 0;
      const friction = rpm > 0 ? FRICTION * (holeDiameterOf(drill) / 2) * Math.max(DRAG * maxFeed, bitForce) : 0;
      // A bit that hangs rubs on the wall, which stops the swing. The next one starts from nothing.
      motion = string && (motion ?? motionOf(drill, noise));
      const { pulse, torque, whirl } = string && motion ? motion(string, controls, friction, seconds) : STILL;

      const speedShare = fromRpm(rpm) / maxSpeed;
      const vibration = Math.hypot(
        whirl,
        VIBRATION.drive * speedShare,
        VIBRATION.bit * Math.sqrt((speedShare * bitForce) / maxFeed),
        hammerRate > 0 ? VIBRATION.hammer : 0,
      );
      const hasHammer = hammerRate > 0 || drill.string.hammerRate !== undefined;
      return {
        speed: sensed(rpm, 0.004, noise),
        feed: sensed(feed + pulse, 0.015, noise),
        torque: sensed(friction + torque, 0.02, noise),
        vibration: sensed(1e3 * vibration, 0.05, noise),
        ...(counters !== "depth" && { rods: Math.round(rods) }),
        ...(counters !== "rods" && { depth: Number((depth + 0.002 * noise()).toFixed(3)) }),
        ...(hasHammer && { hammerRate: sensed(hammerRate, 0.01, noise) }),
      };
    },
  };
}
