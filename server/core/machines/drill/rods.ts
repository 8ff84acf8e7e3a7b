import { lengthOf } from "../../physics/drill/string";
import type { Metres } from "../../physics/si";
import { MOST_RODS } from "../channels";
import type { Drill } from "./schema";

type DrillString = Drill["string"];

/** The string above the collar at the end of a rod. The head comes no lower than the deck. */
export const stickUpOf = ({ stickUp, deck = 0 }: DrillString): Metres => Math.max(stickUp, deck);

/** What a rig's own rod changes can show it to be. */
export const stickUpRange = (string: DrillString): [Metres, Metres] => [
  Math.max(0, stickUpOf(string) - 0.1),
  stickUpOf(string) + string.rod.length / 2 + 0.1,
];

/** The deepest that this many rods drill. */
export function endOfRod(string: DrillString, rods: number, stickUp: Metres = stickUpOf(string)): Metres {
  return Math.max(0, lengthOf(string, rods) - stickUp);
}

/** The depth at which this many rods begin to drill. */
export function startOfRod(string: DrillString, rods: number, stickUp: Metres = stickUpOf(string)): Metres {
  return string.singlePass || rods === 1 ? 0 : endOfRod(string, rods - 1, stickUp);
}

/** The fewest that reach a depth. */
export function rodsFor(string: DrillString, depth: Metres, stickUp: Metres = stickUpOf(string)): number {
  if (string.singlePass) return string.rods;
  const rods = (depth + stickUp - lengthOf(string, 0)) / string.rod.length;
  // 22.8 m over 7.6 m is a hair more than 3.
  return Math.max(1, Math.min(MOST_RODS, Math.ceil(rods - 1e-9)));
}
