import { chown, mkdir, mkdtemp, readdir, rename, rm, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import { causeOf, InputError } from "../../lib/errors";
import { syncFolder } from "../../lib/syncing";
import { toIso, type Clock } from "../../lib/time";
import { requireUsableData, UNFINISHED_RESTORE } from "../data-folder";
import { FolderInUse, lockFolder, lockPath } from "../history/folder-lock";
import { openBackup, type BackupFile } from "./backup-file";
import type { Manifest } from "./manifest";

/** What belongs to one state of a server, with the logs that its databases keep beside them. */
const STORED = /^(records\.sqlite.*|series\.duckdb.*|series|journal|imports)$/;
const UNPACKING = "restore-unpacking";

interface Order {
  file: string;
  data: string;
  /** Whether what the folder holds may be moved aside. */
  replace: boolean;
  clock: Clock;
  signal: AbortSignal;
}

export interface Restored {
  manifest: Manifest;
  /** Where the folder's earlier data now is, if it had any. */
  replacedFolder: string | undefined;
}

/** Deletes none of the folder's data, and moves none until the whole backup has been unpacked and checked. */
export async function restore(order: Order): Promise<Restored> {
  const { file, data, signal } = order;
  const backup = await openBackup(file);
  try {
    await mkdir(data, { recursive: true, mode: 0o700 });
    const unlock = await lockFolder(data);
    return { manifest: backup.manifest, replacedFolder: await putInPlace(backup, order).finally(unlock) };
  } catch (error) {
    if (error instanceof FolderInUse) throw new InputError(`a server is using ${data}. Stop it first.`);
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot restore into ${data}: ${signal.aborted ? "it was stopped" : causeOf(error)}`);
  } finally {
    backup.close();
  }
}

async function putInPlace(backup: BackupFile, order: Order): Promise<string | undefined> {
  const { file, data, replace, signal } = order;
  const earlier = (await readdir(data)).filter((name) => STORED.test(name));
  if (earlier.length > 0 && !replace) {
    throw new InputError(
      `${data} holds data already. Name another folder with --data, or move that data aside with --replace.`,
    );
  }

  const [unpacking, unfinished] = [join(data, UNPACKING), join(data, UNFINISHED_RESTORE)];
  await remove(unpacking);
  try {
    await mkdir(unpacking, { mode: 0o700 });
    await backup.unpack(unpacking, signal);
    await requireUsableData(unpacking).catch((error: unknown) => {
      throw new InputError(`${file}: ${causeOf(error).replace(unpacking + sep, "")}`);
    });
    await giveToOwnerOf(data, unpacking);

    // No server starts while this is there, so a crash cannot leave one with half of each state.
    await mkdir(unfinished, { recursive: true });
    await syncFolder(data);
    const subfolder = earlier.length > 0 ? await moveToSubfolder(earlier, order) : undefined;
    for (const name of await readdir(unpacking)) await rename(join(unpacking, name), join(data, name));
    await syncFolder(data);
    await remove(unfinished);
    return subfolder;
  } finally {
    await remove(unpacking);
  }
}

const remove = (path: string): Promise<void> => rm(path, { recursive: true, force: true });

async function moveToSubfolder(names: string[], { data, clock }: Order): Promise<string> {
  const subfolder = await mkdtemp(join(data, `replaced-${toIso(clock()).slice(0, 10)}-`));
  for (const name of names) await rename(join(data, name), join(subfolder, name));
  await syncFolder(subfolder);
  return subfolder;
}

/** A restore by root must leave files that the server's own user can open. */
async function giveToOwnerOf(data: string, unpacked: string): Promise<void> {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = await stat(data);
  const paths = (await readdir(unpacked, { recursive: true })).map((name) => join(unpacked, name));
  for (const path of [...paths, lockPath(data)]) await chown(path, uid, gid);
}
