import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../lib/errors";
import { FileLock } from "../history/file-lock";
import { DatabaseInUse, readingOnly } from "../series/duckdb/database";
import { BACKUP_LOCK, databasePath, WRITE_LOCK } from "../series/duckdb/layout";

type Task = () => Promise<void>;

/** No part's file is removed during the task. */
export function keepingParts(data: string, task: Task, signal: AbortSignal): Promise<void> {
  const path = join(data, BACKUP_LOCK);
  return existsSync(path) ? holding(path, task, signal) : task();
}

/** The embedded store does not change during the task. What a server takes in meanwhile waits in its journal. */
export async function holdingStore(data: string, task: Task, signal: AbortSignal): Promise<void> {
  const path = join(data, WRITE_LOCK);
  if (existsSync(path)) return holding(path, task, signal);
  if (!existsSync(databasePath(data))) return task();

  // Only a release that knows nothing of the lock has had this store open, or none since a restore.
  return readingOnly(data, task).catch((error: unknown) => {
    if (!(error instanceof DatabaseInUse)) throw error;
    throw new InputError(`an earlier release of whirlwatch is running on ${data}. Stop it for this backup.`);
  });
}

async function holding(path: string, task: Task, signal: AbortSignal): Promise<void> {
  const lock = await FileLock.open(path);
  await lock.holding(task, signal).finally(() => lock.close());
}
