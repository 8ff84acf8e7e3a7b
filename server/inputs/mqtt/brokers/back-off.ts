import { SECOND, type Micros } from "../../../lib/time";

const FIRST_WAIT: Micros = SECOND / 5;
/** Short, since a broker that has forgotten our session drops what is published before we are back. */
const LONGEST_WAIT: Micros = 2 * SECOND;
const LONGEST_WAIT_WHEN_SHARED: Micros = 15 * SECOND;
/** Longer than another server's longest wait. */
const STEADY: Micros = 60 * SECOND;
const DROPS_THAT_TELL = 3;

/**
 * When to connect again. A broker drops a client when another connects with its id, and few say why.
 * The sign of it is a broker that lets us in each time, and drops us soon after.
 */
export class BackOff {
  private failures = 0;
  private quickDrops = 0;

  /** `connectedFor` is how long the present connection has held, if there is one. */
  isIdShared(connectedFor: Micros = 0): boolean {
    return this.quickDrops >= DROPS_THAT_TELL && connectedFor < STEADY;
  }

  afterFailure(): Micros {
    this.quickDrops = 0;
    return Math.min(FIRST_WAIT * 2 ** this.failures++, LONGEST_WAIT);
  }

  afterDrop(connectedFor: Micros, isTakenOver: boolean): Micros {
    this.failures = 0;
    this.quickDrops = Math.max(connectedFor < STEADY ? this.quickDrops + 1 : 0, isTakenOver ? DROPS_THAT_TELL : 0);
    if (!this.isIdShared()) return FIRST_WAIT;
    return Math.min(SECOND * 2 ** (this.quickDrops - DROPS_THAT_TELL), LONGEST_WAIT_WHEN_SHARED);
  }
}
