import { lengthOf } from "../../physics/drill/string";
import type { Metres } from "../../physics/si";
import { MOST_RODS } from "../channels";
import type { Drill } from "./schema";

/** A depth has to pass the end of a rod by this share of one, so that noise at the end adds none. */
const STEP_MARGIN = 0.01;

/** Counts rods from the bit's depth. A bit that is lifted by less than a rod takes none out. */
export class RodCounter {
  rods: number | undefined;
  /** Since the count last fell. */
  deepest: Metres = -Infinity;

  constructor(private readonly string: Drill["string"]) {}

  follow(depth: Metres): void {
    const { length } = this.string.rod;
    if (this.rods === undefined || depth < this.deepest - length) {
      this.rods = this.rodsFor(depth);
      this.deepest = depth;
    } else if (depth > this.deepest) {
      this.rods = Math.max(this.rods, this.rodsFor(depth - STEP_MARGIN * length));
      this.deepest = depth;
    }
  }

  /** How much further this many rods can drill. */
  leftOn(rods: number): Metres {
    return Math.max(0, lengthOf(this.string, rods) - this.string.stickUp - this.deepest);
  }

  private rodsFor(depth: Metres): number {
    const { string } = this;
    const rods = (depth + string.stickUp - lengthOf(string, 0)) / string.rod.length;
    // 22.8 m over 7.6 m is a hair more than 3.
    return Math.max(1, Math.min(MOST_RODS, Math.ceil(rods - 1e-9)));
  }
}
