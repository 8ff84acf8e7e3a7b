import type { Metres } from "../../physics/si";
import { rodsFor } from "./rods";
import type { Drill } from "./schema";

/** A depth has to pass the end of a rod by this share of one, so that noise at the end adds none. */
const STEP_MARGIN = 0.01;

/** Counts rods from the bit's depth. A bit that is lifted by less than a rod takes none out. */
export class RodCounter {
  rods: number | undefined;
  /** Since the count last fell. */
  deepest: Metres = -Infinity;

  constructor(private readonly string: Drill["string"]) {}

  /** The depth may be off by `scatter`. */
  observe(depth: Metres, scatter: Metres): void {
    const { string } = this;
    const { length } = string.rod;
    if (this.rods === undefined || depth < this.deepest - length) {
      this.rods = rodsFor(string, depth);
      this.deepest = depth;
    } else if (depth > this.deepest) {
      this.rods = Math.max(this.rods, rodsFor(string, depth - Math.max(scatter, STEP_MARGIN * length)));
      this.deepest = depth;
    }
  }

  /** A new hole, or a depth that has jumped, owes nothing to the rods that were in. */
  restart(): void {
    this.rods = undefined;
  }
}
