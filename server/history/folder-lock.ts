import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { causeOf, InputError } from "../errors";
import type { Stop } from "../stops";

export class FolderInUse extends InputError {}

/**
 * Keeps a second server out of a data folder, and gives the way to let go. Node has no file locks, so this borrows
 * SQLite's, on an empty file. The system drops it with the process, so a crash leaves nothing stale.
 */
export async function lockFolder(folder: string): Promise<Stop> {
  const path = join(folder, "server.lock");
  try {
    const lock = await new PrismaLibSql({ url: pathToFileURL(path).href }).connect();
    // Not as a script, whose end would end the transaction.
    const run = (sql: string): Promise<unknown> => lock.queryRaw({ sql, args: [], argTypes: [] });
    await run("PRAGMA journal_mode = MEMORY");
    await run("BEGIN EXCLUSIVE");
    return () => run("ROLLBACK").finally(() => lock.dispose());
  } catch (error) {
    if (!/locked|busy|timeout/i.test(causeOf(error))) throw new InputError(`cannot lock ${path}: ${causeOf(error)}`);
    throw new FolderInUse(
      `another server is using this data folder: ${folder}. Stop it, or give this one its own --data.`,
    );
  }
}
