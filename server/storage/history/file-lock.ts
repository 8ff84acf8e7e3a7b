import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { causeOf, InputError } from "../../lib/errors";

const RETRY_MS = 20;

/**
 * A lock between processes. Node has none, so this borrows SQLite's, on an empty file. The system drops it with the
 * process, so a crash leaves nothing stale.
 */
export class FileLock {
  private isHeld = false;

  private constructor(
    private readonly path: string,
    private readonly database: Awaited<ReturnType<PrismaLibSql["connect"]>>,
  ) {}

  static async open(path: string): Promise<FileLock> {
    try {
      return new FileLock(path, await new PrismaLibSql({ url: pathToFileURL(path).href }).connect());
    } catch (error) {
      throw new InputError(`cannot lock ${path}: ${causeOf(error)}`);
    }
  }

  /** False if another has it. */
  async tryToTake(): Promise<boolean> {
    try {
      await this.run("PRAGMA journal_mode = MEMORY");
      await this.run("BEGIN EXCLUSIVE");
      return (this.isHeld = true);
    } catch (error) {
      if (/locked|busy|timeout/i.test(causeOf(error))) return false;
      throw new InputError(`cannot lock ${this.path}: ${causeOf(error)}`);
    }
  }

  /** Waits for the lock, and holds it for the length of a task. */
  async holding<Result>(task: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    while (!(await this.tryToTake())) await sleep(RETRY_MS, undefined, { signal });
    return task().finally(() => this.release());
  }

  async release(): Promise<void> {
    if (this.isHeld) await this.run("ROLLBACK");
    this.isHeld = false;
  }

  close(): Promise<void> {
    return this.release().finally(() => this.database.dispose());
  }

  /** Not as a script, whose end would end the transaction. */
  private run(sql: string): Promise<unknown> {
    return this.database.queryRaw({ sql, args: [], argTypes: [] });
  }
}
