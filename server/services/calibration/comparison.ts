import type { Setting } from "../../core/machines/edit";
import type { Resonance } from "./resonances";

/** A model that is this close needs no correction, and a correction has to come this close. */
export const CLOSE_ENOUGH = 0.03;

export const VERDICTS = ["no-resonance", "agrees", "correctable", "unexplained"] as const;

/** A resonance, beside the critical speed that the model gives at its load. */
export interface Comparison extends Resonance {
  /** A bending mode or a number of nodal diameters. Null where no fixing of a string's ends makes it a critical speed. */
  mode: number | null;
  /** The mode is one of the span above the deck, since the string lies on the wall. */
  isOnWall?: boolean;
  /** Null also where the model has the string bowed. */
  predictedRpm: number | null;
  correctedRpm: number | null;
}

export interface Calibration {
  comparisons: Comparison[];
  verdict: (typeof VERDICTS)[number];
  /** What to change in the machine's file. Empty unless it is correctable. */
  settings: Setting[];
}

export const isClose = (measured: number, model: number | null): boolean =>
  model !== null && Math.abs(model / measured - 1) <= CLOSE_ENOUGH;
