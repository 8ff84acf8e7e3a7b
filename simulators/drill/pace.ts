import type { Metres } from "../../server/core/physics/si";

/** How long a rig's work takes, in seconds, and how steadily it is done. */
export interface Pace {
  /** In m/s, at the planned speed and feed. */
  drilling: (holeDiameter: Metres) => number;
  /** In m/s, with the bit hanging. */
  travel: number;
  /** Across the whole range of speed. */
  speedChange: number;
  /** From touching the rock to the full feed. */
  setDown: number;
  ream: number;
  rodChange: number;
  /** Between the rods of a deep hole, to pull the core or to flush. */
  deepStop: number;
  /** Tramming to the next hole, and levelling. */
  move: number;
  /** The most that a hand strays, as shares: of the speed and of the force on the bit, and of the speed between holes. */
  wander: { rpm: number; force: number; habit: number };
}

/** Typical of a bench. A bit gains about its own width in 20 s. */
export const WORKING_PACE: Pace = {
  drilling: (holeDiameter) => holeDiameter / 20,
  travel: 0.4,
  speedChange: 12,
  setDown: 5,
  ream: 30,
  rodChange: 90,
  deepStop: 900,
  move: 240,
  wander: { rpm: 0.02, force: 0.1, habit: 0.15 },
};

/** Far quicker than a real rig, so that a hole takes minutes. Faster drilling would be taken for running in. */
export const QUICK_PACE: Pace = {
  drilling: () => 0.06,
  travel: 1,
  speedChange: 1.5,
  setDown: 1.5,
  ream: 6,
  rodChange: 9,
  deepStop: 10,
  move: 10,
  wander: { rpm: 0.005, force: 0.02, habit: 0 },
};
