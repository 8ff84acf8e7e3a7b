import { setImmediate as nextTurn } from "node:timers/promises";
import { causeOf } from "../../lib/errors";
import { isRefusedContent, lastLineOf } from "./refusals";

type Write = () => Promise<unknown>;

/** So that a disk which stays full does not fill the memory too. */
const MOST_WAITING = 100_000;

/**
 * Writes that nobody has to wait for. They are made in order, and one that fails is tried again by the next flush.
 * One that the database refuses for its content is given up, since it would hold up all that follow.
 */
export class WriteBehind {
  /** Why the last flush did not finish. */
  failure: string | undefined;
  /** Those that were given up, with the reason for the latest. */
  readonly refused = { count: 0, cause: "" };
  private readonly waiting = new Map<string | symbol, Write>();
  private lastFlush: Promise<void> = Promise.resolve();
  private isFlushDue = false;

  /** Takes the place of a waiting write to the same row. */
  put(row: string, write: Write): void {
    this.waiting.set(row, write);
    void this.flush();
  }

  /** For a row that is written once. It is dropped if too many are waiting. */
  append(write: Write): void {
    if (this.waiting.size < MOST_WAITING) this.waiting.set(Symbol(), write);
    void this.flush();
  }

  /** Tries every write so far. It never rejects. */
  flush(): Promise<void> {
    if (this.isFlushDue) return this.lastFlush;
    this.isFlushDue = true;
    this.lastFlush = this.lastFlush
      .then(() => this.writeAll())
      .then(() => undefined, causeOf)
      .then((failure) => void (this.failure = failure));
    return this.lastFlush;
  }

  private async writeAll(): Promise<void> {
    this.isFlushDue = false;
    for (const [row, write] of [...this.waiting]) {
      // SQLite blocks the thread, and a flood of alarms must not hold up the samples.
      await nextTurn();
      await write().catch((error: unknown) => {
        if (!isRefusedContent(error)) throw error;
        this.refused.count++;
        this.refused.cause = lastLineOf(error);
      });
      if (this.waiting.get(row) === write) this.waiting.delete(row);
    }
  }
}
