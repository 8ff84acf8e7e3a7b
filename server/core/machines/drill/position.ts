import { MINUTE, type Micros } from "../../../lib/time";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import type { Metres } from "../../physics/si";
import type { Reading } from "../readings";
import type { Hole } from "./hole";
import type { RodDepths } from "./rod-depths";

/** A depth that has stopped arriving serves for this long, in which a hole gains a metre or two. */
const DEPTH_HELD: Micros = 2 * MINUTE;
/** A counter may be this far out before it is worth a notice. */
const DEPTH_ERROR: Metres = 0.15;

const WHY_AT_END = {
  erratic: messageOf("depth.why.erratic"),
  missing: messageOf("depth.why.missing"),
  negative: messageOf("depth.why.negative"),
};

interface BitState {
  readonly hole: Hole;
  readonly time: Micros;
  readonly isOnBottom: boolean;
  readonly isAstray: boolean;
}

/** Where the limits take the bit to be. Off bottom, that is where it will drill next. */
export class Position {
  depth: Metres = NaN;
  /** Why that is not where the depth channel has it. */
  caveat: Message | undefined;
  /** For want of a depth, it is the deepest point of the rod. */
  isAtEnd = false;

  constructor(private readonly sent: Reading) {}

  place(bit: BitState, { rods, end, reach, shallowest, shallowestPossible }: RodDepths): void {
    const { sent } = this;
    const { hole } = bit;
    const { last } = hole.gauge;
    this.depth = end;
    this.caveat = undefined;
    this.isAtEnd = false;

    const lastDepth = last ? last.depth : sent.value;
    // A slow sender's last reading is old too, and is still the newest.
    const isLost = last
      ? bit.time - last.time > DEPTH_HELD && (!sent.isFresh || sent.value !== lastDepth)
      : !sent.isFresh;
    if (isLost) return this.stayAtEnd(sent.isFresh ? WHY_AT_END.erratic : WHY_AT_END.missing);
    if (!bit.isOnBottom) {
      const next = hole.isLeft ? lastDepth : Math.max(lastDepth, hole.bottom);
      this.depth = Math.max(shallowest, Math.min(this.depth, next));
      return;
    }

    if (hole.isAboveGround) return this.stayAtEnd(WHY_AT_END.negative);
    const depth = Math.max(0, lastDepth);
    if (depth > reach + DEPTH_ERROR + hole.gauge.scatter)
      this.caveat = messageOf("depth.past-reach", { depth, reach, rods });
    else if (depth < (bit.isAstray ? shallowest : shallowestPossible))
      return this.stayAtEnd(messageOf("depth.why.too-shallow", { depth, rods }));
    else if (!sent.isFresh) this.caveat = messageOf("depth.held", { depth });
    this.depth = Math.min(depth, reach);
  }

  private stayAtEnd(why: Message): void {
    this.isAtEnd = true;
    this.caveat = messageOf("depth.at-rod-end", { why, depth: this.depth });
  }
}
