import type { LoadedString } from "../../server/core/machines/drill/loaded-string";
import type { Setting } from "../../server/core/machines/stability";
import { toHertz, type Metres, type Newtons } from "../../server/core/physics/si";

export interface DrillControls {
  rpm: number;
  /** The mean. */
  feed: Newtons;
  /** The bit's pulse, as a share of the feed. */
  pulsation: number;
  rods: number;
  depth: Metres;
  /** 1 while the bit is on the rock, and 0 while it hangs. */
  onBottom: number;
  /** How fast the rock's friction falls with speed, over the string's damping. Above 1 the bit sticks. */
  grab: number;
  /** In Hz, or 0 while no hammer strikes. */
  hammerRate: number;
}

/** Enough to show the bit's pulse in the feed of most rigs. */
export const DRILL_RATE = 20;
const USUAL_GRAB = 0.3;

/** The controls of steady drilling at a setting. */
export function running({ drill, rods, conditions }: LoadedString, { rpm, load }: Setting): DrillControls {
  const { pulsation, depth } = conditions;
  const share = "share" in pulsation ? pulsation.share : Math.min(1, pulsation.force / (Math.abs(load) || 1));
  const hammerRate = toHertz(drill.string.hammerRate ?? 0);
  return { rpm, feed: load, pulsation: share, rods, depth, onBottom: 1, grab: USUAL_GRAB, hammerRate };
}

/** The controls of a rig at rest, with its rods in the clamps. */
export function standing(rods: number, depth: Metres): DrillControls {
  return { rpm: 0, feed: 0, pulsation: 0, rods, depth, onBottom: 0, grab: USUAL_GRAB, hammerRate: 0 };
}
