import { SECOND, type Micros } from "../../lib/time";
import { Batch } from "../machines/batch";

/** Rows that are older than this when they arrive are not live. */
const BEHIND: Micros = 5 * SECOND;
/** How many times faster than they were measured they have to come. */
const LEAST_PACE = 2;
const MOST_ROWS = 16;

/**
 * Gathers the rows of a machine that is catching up, as after an outage, until it has a batch of them or the next tick.
 * In a large fleet most of a lone row's cost is fetching its machine's state from memory, which a batch does once.
 */
export class CatchUp {
  private rows: Batch | undefined;
  /** The batch whose columns those are. */
  private source: Batch | undefined;
  private lastTime: Micros = NaN;
  private lastArrival: Micros = NaN;

  constructor(private readonly judge: (batch: Batch, arrival: Micros) => void) {}

  get oldestTime(): Micros | undefined {
    return this.rows && this.rows.length > 0 ? this.rows.times[0] : undefined;
  }

  /** Says whether it has taken the rows. If not, those before them have been judged. */
  gather(batch: Batch, arrival: Micros): boolean {
    const time = batch.times[batch.length - 1] ?? NaN;
    const isCatchingUp = arrival - time > BEHIND && time - this.lastTime > LEAST_PACE * (arrival - this.lastArrival);
    const isTaken = isCatchingUp && batch.length < MOST_ROWS;
    if (!isTaken || batch !== this.source) this.release();
    this.lastTime = time;
    this.lastArrival = arrival;
    if (!isTaken) return false;

    if (batch !== this.source || !this.rows) [this.source, this.rows] = [batch, new Batch()];
    this.rows.append(batch);
    if (this.rows.length >= MOST_ROWS) this.release();
    return true;
  }

  release(): void {
    const { rows } = this;
    if (!rows || rows.length === 0) return;
    this.judge(rows, this.lastArrival);
    rows.clear();
  }
}
