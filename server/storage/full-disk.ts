import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { codeOf } from "../lib/errors";

/** More than SQLite needs to open the records, or to make new ones. */
const ENOUGH_BYTES = 512 * 1024;

const isOutOfRoom = (error: unknown): boolean => ["ENOSPC", "EDQUOT", "EFBIG"].includes(codeOf(error) ?? "");

/** It tries a write, since free space says nothing of a quota, and the databases' own errors do not name the cause. */
export async function isDiskFull(folder: string): Promise<boolean> {
  const path = join(folder, "room.probe");
  const isFull = await writeFile(path, Buffer.alloc(ENOUGH_BYTES)).then(() => false, isOutOfRoom);
  await rm(path, { force: true }).catch(() => undefined);
  return isFull;
}

/** A folder that a full disk has no room for is left out, for its user to make later. */
export async function makeFolderIfRoom(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((error: unknown) => {
    if (!isOutOfRoom(error)) throw error;
  });
}
