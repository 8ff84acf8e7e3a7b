import { statfs } from "node:fs/promises";
import { Conflict } from "../../lib/errors";

const RESERVED_MIB = 512;

/** Replays share a disk with the live history, which comes first. */
export async function requireRoom(folder: string, bytes = 0): Promise<void> {
  const { bavail, bsize } = await statfs(folder);
  if (bavail * bsize - bytes >= RESERVED_MIB * 2 ** 20) return;
  throw new Conflict(`the server's disk has no room for it: the last ${RESERVED_MIB} MiB are kept for live data`);
}
