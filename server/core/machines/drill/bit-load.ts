import { beamOf } from "../../physics/drill/beam";
import type { Newtons } from "../../physics/si";
import type { Drill } from "./schema";

/**
 * What the feed says of the bit. It is `slack` where the head carries nothing, and the string's weight rests either
 * on the bit or in the rod clamps.
 */
export type BitLoad = "loaded" | "slack" | "hanging";

/** Of its weight, the most that a moving string loses to the wall and to its seals. */
const DRAG = 0.5;
/** In thresholds. A long string is drilled with a small part of its weight, which must not pass for drag. */
const MOST_DRAG = 3;

/** Tells the force at the bit from the feed. */
export class BitScale {
  private readonly least: Newtons;
  private rods = 0;
  private weight: Newtons = NaN;

  constructor(private readonly drill: Drill) {
    this.least = drill.thresholds.bitForce * drill.maxFeed;
  }

  /** What the string adds to the feed. Nothing, where that is measured at the bit. */
  weightOf(rods: number): Newtons {
    if (rods !== this.rods) this.weigh(rods);
    return this.weight;
  }

  loadAt(feed: Newtons, rods: number): BitLoad {
    const weight = this.weightOf(rods);
    const drag = Math.min(DRAG * Math.abs(weight), MOST_DRAG * this.least);
    if (feed + weight < this.least + drag) return "hanging";
    return Math.abs(feed) < this.least ? "slack" : "loaded";
  }

  /** Whether a rig that drills with this feed would pass through none in its ordinary work. */
  isNearSlack(feed: Newtons): boolean {
    return Math.abs(feed) < MOST_DRAG * this.least;
  }

  private weigh(rods: number): void {
    this.rods = rods;
    this.weight = beamOf(this.drill.string, rods).deadLoad;
  }
}
