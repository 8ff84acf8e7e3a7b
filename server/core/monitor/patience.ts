import { SECOND, type Micros } from "../../lib/time";
import type { Row } from "./row";

/** Past this, a row goes on with the model blind, so that the machine's other rules see it. */
const LONGEST_WAIT: Micros = 60 * SECOND;
/** A string that lasts for less of the samples' time than this is fleeting, and so many in a row are no real rod changes. */
const FLEETING: Micros = 2 * SECOND;
const MOST_FLEETING = 4;
/** Until a machine is this far behind, it waits even for those. */
const BEHIND: Micros = 3 * SECOND;

/** Decides whether a row is to wait for its surfaces. An erratic depth asks for new ones faster than they are built. */
export class Patience {
  /** The latest that the server's clock is known to have shown. */
  now: Micros = -Infinity;
  private awaited: Promise<void> | undefined;
  private wantedSince: Micros = NaN;
  private fleeting = 0;

  shouldWait(building: Promise<void>, row: Pick<Row, "time" | "arrival">): boolean {
    if (building !== this.awaited) {
      this.fleeting = row.time - this.wantedSince < FLEETING ? this.fleeting + 1 : 0;
      [this.awaited, this.wantedSince] = [building, row.time];
    }
    const isErratic = this.fleeting >= MOST_FLEETING && row.time - this.wantedSince < FLEETING;
    return !this.isOverdue(row) && !(isErratic && this.now - row.arrival >= BEHIND);
  }

  isOverdue({ arrival }: Pick<Row, "arrival">): boolean {
    return this.now - arrival > LONGEST_WAIT;
  }
}
