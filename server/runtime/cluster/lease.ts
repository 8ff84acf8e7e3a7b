import pg from "pg";
import { causeOf, Unavailable } from "../../lib/errors";
import { takingTurns } from "../../lib/in-turn";
import { connectionOptionsOf } from "../../storage/records/postgresql";

/** A worker lets go first, and only well after that does PostgreSQL hand its locks to another. */
const LET_GO_AFTER_MS = 4000;
const LOCKS_FREED_AFTER_MS = 7000;
const PING_EVERY_MS = 500;

export interface Line {
  /** One at a time, in the order of the calls. */
  query: <Row extends object>(sql: string, values?: unknown[]) => Promise<Row[]>;
}

/**
 * One unbroken spell of contact with PostgreSQL. All that a worker holds, it holds for as long as this lasts: once any
 * of its lines fails or falls silent, they are all closed.
 */
export class Lease {
  private readonly ending = new AbortController();
  readonly ended = this.ending.signal;
  /** For each line, when the last query that it answered was sent. */
  private readonly heard = new Map<pg.Client, number>();

  constructor(private readonly url: string) {}

  /** It looks at the time, since a process that was frozen goes on with its work before any timer fires. */
  get holds(): boolean {
    const isSilent = [...this.heard.values()].some((time) => performance.now() - time > LET_GO_AFTER_MS);
    if (isSilent) this.end(`no answer for ${LET_GO_AFTER_MS / 1000} s`);
    return !this.ended.aborted;
  }

  end(cause: string): void {
    this.ending.abort(new Unavailable(cause));
  }

  /** Starts the work only while the lease holds, and does not wait for it any longer than that. */
  within<Result>(work: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const abandon = (): void => reject(this.ended.reason as Error);
      if (!this.holds) return abandon();
      this.ended.addEventListener("abort", abandon);
      void work()
        .then(resolve, reject)
        .finally(() => this.ended.removeEventListener("abort", abandon));
    });
  }

  async open(onNotice?: (payload: string) => void): Promise<Line> {
    const client = new pg.Client(connectionOptionsOf(this.url));
    client.on("error", (error) => this.end(causeOf(error)));
    client.on("notification", ({ payload = "" }) => onNotice?.(payload));
    const inTurn = takingTurns();
    const line: Line = { query: (sql, values) => inTurn(() => this.within(() => this.ask(client, sql, values))) };

    let isPinging = true;
    const watchdog = setInterval(() => {
      if (!this.holds || isPinging) return;
      isPinging = true;
      void line.query("SELECT").then(
        () => (isPinging = false),
        () => undefined,
      );
    }, PING_EVERY_MS);
    this.ended.addEventListener("abort", () => {
      clearInterval(watchdog);
      void client.end();
      client.connection.stream.destroy();
    });

    await this.within(() => client.connect());
    this.heard.set(client, performance.now());
    // The second is for a server that is stuck sending to us, and so is not idle.
    await line.query(
      `SET idle_session_timeout = ${LOCKS_FREED_AFTER_MS}; SET tcp_user_timeout = ${LOCKS_FREED_AFTER_MS}`,
    );
    isPinging = false;
    return line;
  }

  private async ask<Row extends object>(client: pg.Client, sql: string, values?: unknown[]): Promise<Row[]> {
    const sentAt = performance.now();
    try {
      const { rows } = await client.query<Row>(sql, values);
      this.heard.set(client, sentAt);
      return rows;
    } catch (error) {
      // A statement that is refused, as on a full disk, leaves the session and its locks as they were.
      if (!(error instanceof pg.DatabaseError) || error.severity === "FATAL") this.end(causeOf(error));
      throw error;
    }
  }
}
