import { pumpedReachOf } from "../../server/core/machines/drill/limits";
import type { LoadedString } from "../../server/core/machines/drill/loaded-string";
import type { Drill } from "../../server/core/machines/drill/schema";
import type { StringMode } from "../../server/core/machines/drill/string-bending";
import { clearanceOf } from "../../server/core/physics/drill/deflection";
import type { Metres, Newtons } from "../../server/core/physics/si";
import type { DrillControls } from "./controls";

/** What the string's own motion adds to the readings, as means over a time. */
export interface Stir {
  pulse: Newtons;
  torque: number;
  /** In m/s RMS, at the head. */
  whirl: number;
}

/** How a string moves while it drills, with its state. `friction` is the bit's steady torque. */
export type Motion = (string: LoadedString, controls: DrillControls, friction: number, seconds: number) => Stir;

export interface DrivenMode extends Omit<StringMode, "source"> {
  /** 2ζΩ. */
  damping: number;
  /** The share of its swing that reaches a sensor on the head. */
  transmission: number;
}

export const MODES = 3;
/** The rods' centre of mass lies this share of the clearance off their axis: with the usual damping, whirl stops just short of the wall. */
export const UNBALANCE = 0.008;
/** The bushing takes most of what swings below it. */
const TRANSMISSION = { inMast: 0.1, inHole: 0.016 };

export const holeDiameterOf = ({ string }: Drill): Metres => string.holeDiameter ?? 1.25 * string.rod.outerDiameter;

/** How far the string can swing. */
export const roomOf = (drill: Drill): Metres =>
  Math.max(1e-3, clearanceOf(drill.string, drill.string.rods, holeDiameterOf(drill)));

/** The lowest that the rig can stir. A span that has almost come down to the deck rings far above those. */
export function drivenModes(string: LoadedString, feed: Newtons): DrivenMode[] {
  const { drill, rods } = string;
  const reach = pumpedReachOf(drill, rods);
  return string
    .modesAt(feed)
    .slice(0, MODES)
    .filter(({ squared }) => squared < reach ** 2)
    .map((mode) => {
      // A bowed mode has no frequency of its own to be damped by, so it takes the one that it has with no feed.
      const frequency = mode.frequency ?? Math.sqrt(Math.abs(mode.squared - mode.slope * feed));
      return {
        number: mode.number,
        squared: mode.squared,
        slope: mode.slope,
        frequency: mode.frequency,
        place: mode.place,
        damping: (drill.string.logDecrement / Math.PI) * frequency,
        transmission: mode.place === "in-hole" ? TRANSMISSION.inHole : TRANSMISSION.inMast,
      };
    });
}
