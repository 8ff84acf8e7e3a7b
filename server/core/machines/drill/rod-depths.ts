import { lengthOf } from "../../physics/drill/string";
import type { Metres } from "../../physics/si";
import { endOfRod } from "./rods";
import type { Drill } from "./schema";
import { shallowestOf } from "./string-model";

/** The depths that follow from a rod count. Every row is held against them, and they change only with a rod. */
export interface RodDepths {
  rods: number;
  stickUp: Metres;
  end: Metres;
  /** With the head down at the deck. */
  reach: Metres;
  shallowest: Metres;
  /** The same, on the tallest of masts. */
  shallowestPossible: Metres;
}

export const rodDepthsOf = (string: Drill["string"], rods: number, stickUp: Metres): RodDepths => ({
  rods,
  stickUp,
  end: endOfRod(string, rods, stickUp),
  reach: lengthOf(string, rods) - (string.deck ?? 0),
  shallowest: shallowestOf(string, rods, false),
  shallowestPossible: shallowestOf(string, rods, true),
});
