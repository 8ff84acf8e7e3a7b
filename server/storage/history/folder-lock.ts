import { join } from "node:path";
import { InputError } from "../../lib/errors";
import type { Stop } from "../../lib/stops";
import { FileLock } from "./file-lock";

export class FolderInUse extends InputError {}

export const lockPath = (folder: string): string => join(folder, "server.lock");

/** Keeps a second server out of a data folder, and gives the way to let go. */
export async function lockFolder(folder: string): Promise<Stop> {
  const lock = await FileLock.open(lockPath(folder));
  if (await lock.tryToTake()) return () => lock.close();
  await lock.close();
  throw new FolderInUse(
    `another server is using this data folder: ${folder}. Stop it, or give this one its own --data.`,
  );
}
