import { MINUTE, SECOND, type Micros } from "../../../lib/time";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Metres } from "../../physics/si";
import type { Notify } from "../watch";
import type { BitLoad } from "./bit-load";
import { DepthGauge } from "./depth-gauge";
import { Penetration } from "./penetration";

/** A bit that comes up to within this of the collar has left its hole, if that was one. */
const AT_COLLAR: Metres = 0.3;
const SHORTEST_HOLE: Metres = 1;
/** A bench is not level, so a hole may begin this far above the counter's zero. */
const ABOVE_GROUND: Metres = 0.5;
/** A bit that has carried weight for this long is on something, whatever the depth says. */
const PUSHING: Micros = 30 * SECOND;
const STANDSTILL: Micros = 5 * MINUTE;
/** A counter that strays further is worth a notice. */
const NOISY: Metres = 0.2;

export interface DepthSample {
  time: Micros;
  depth: Metres;
  load: BitLoad;
  isTurning: boolean;
}

/** The hole that is being drilled, as the bit's depth and its load show it. */
export class Hole {
  readonly gauge = new DepthGauge();
  readonly penetration = new Penetration();
  /** Its deepest point. */
  bottom: Metres = -Infinity;
  /** The bit has come up to the collar. What follows is a new hole, or a way back into this one. */
  isLeft = false;
  /** How many have been begun after the first, and the depth of the last that was left. */
  count = 0;
  lastDepth: Metres | undefined;
  /** How often the depth has jumped. */
  jumps = 0;
  isOnBottom = false;
  private load: BitLoad = "hanging";
  /** While it turns under load: since when it has not risen, and since when it has not moved. */
  private since: { risen: Micros; moved: Micros } | undefined;

  constructor(
    private readonly margin: Metres,
    private readonly notify: Notify,
  ) {}

  /** By its depth, which is wrong if the bit carries weight. */
  get isAboveGround(): boolean {
    const { last, scatter } = this.gauge;
    return last !== undefined && last.depth < -ABOVE_GROUND - scatter;
  }

  observe(sample: DepthSample): void {
    const { time, load, isTurning } = sample;
    const { gauge, penetration } = this;
    if (!isTurning || (load === "hanging" && this.load !== "hanging")) penetration.interrupt();
    this.load = load;
    const depth = this.believed(sample);
    const way = penetration.observe(time, depth, gauge.scatter);
    const since = isTurning && load === "loaded" ? (this.since ?? { risen: time, moved: time }) : undefined;
    if (since && way) since.moved = time;
    if (since && way === "up") since.risen = time;
    this.since = since;

    const isMakingHole = penetration.isMakingHole(time);
    const margin = this.margin + gauge.scatter;
    if (depth < this.bottom - margin) this.noteAboveBottom(depth, time, isMakingHole);
    if (depth >= this.bottom - margin) this.isLeft = false;
    this.bottom = Math.max(this.bottom, depth);
    // A rod is threaded with the bit at the deepest point too.
    this.isOnBottom = depth >= this.bottom - margin && (load === "loaded" || isMakingHole);

    if (gauge.scatter > NOISY) this.notify("noisy depth", messageOf("depth.noisy", { stray: gauge.scatter / 2 }));
    if (since && time - since.moved > STANDSTILL) this.notify("standing depth", messageOf("depth.standing"));
  }

  private believed({ time, depth, load }: DepthSample): Metres {
    const before = this.gauge.last ? this.gauge.last.depth : depth;
    const reading = this.gauge.add(time, depth, load === "loaded");
    if (reading === "spike") this.notify("depth spike", messageOf("depth.spike", { kept: before }));
    if (reading !== "jump") return this.gauge.last ? this.gauge.last.depth : depth;

    this.penetration.interrupt();
    // Setting the counter to zero between holes is ordinary work.
    if (load !== "loaded" && Math.abs(depth) < AT_COLLAR) return depth;
    this.notify("depth jump", messageOf("depth.jump", { from: before, to: depth }));
    if (load === "loaded") {
      this.bottom = depth;
      this.jumps += 1;
    }
    return depth;
  }

  private noteAboveBottom(depth: Metres, time: Micros, isMakingHole: boolean): void {
    const { bottom, since } = this;
    if (depth < AT_COLLAR + this.gauge.scatter && bottom > SHORTEST_HOLE && !since) this.isLeft = true;
    const isCutting = this.isLeft
      ? since !== undefined || isMakingHole
      : since && (isMakingHole || time - since.risen >= PUSHING);

    if (!isCutting) {
      if (!this.isLeft || depth < SHORTEST_HOLE + this.gauge.scatter) return;
      return this.notify("re-entry", messageOf("depth.re-entry", { bottom }));
    }
    this.bottom = depth;
    if (depth < SHORTEST_HOLE && bottom > SHORTEST_HOLE) {
      this.count += 1;
      this.lastDepth = bottom;
    } else if (bottom - depth > SHORTEST_HOLE) {
      this.notify("false bottom", messageOf("depth.false-bottom", { depth, bottom }));
    }
  }
}
