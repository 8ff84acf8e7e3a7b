import { constants } from "node:fs";
import { mkdir, open, type FileHandle } from "node:fs/promises";
import { dirname } from "node:path";
import { codeOf } from "../../lib/errors";
import { syncFolder } from "../../lib/syncing";

const { O_APPEND, O_CREAT, O_DSYNC, O_EXCL, O_WRONLY } = constants;
/** On Linux that flag makes one system call of a write and its sync. Elsewhere it is missing, or promises less. */
const SYNCS_ON_WRITE = process.platform === "linux";

/** A new file, to which each addition is synced. */
export class SegmentFile {
  private size = 0;

  private constructor(private readonly handle: FileHandle) {}

  static async create(path: string): Promise<SegmentFile> {
    const flags = O_WRONLY | O_CREAT | O_EXCL | O_APPEND | (SYNCS_ON_WRITE ? O_DSYNC : 0);
    const handle = await open(path, flags).catch(async (error: unknown) => {
      if (codeOf(error) !== "ENOENT") throw error;
      // A full disk had no room for the folder at the start.
      await mkdir(dirname(path));
      await syncFolder(dirname(dirname(path)));
      return open(path, flags);
    });
    // A new file's name is not safe until its folder is synced.
    await syncFolder(dirname(path)).catch(async (error: unknown) => {
      await handle.close();
      throw error;
    });
    return new SegmentFile(handle);
  }

  async append(bytes: Buffer): Promise<void> {
    const { handle } = this;
    try {
      for (let done = 0; done < bytes.length;) done += (await handle.write(bytes, done)).bytesWritten;
      if (!SYNCS_ON_WRITE) await handle.datasync();
      this.size += bytes.length;
    } catch (error) {
      // The caller counts these rows as lost. Half of them in the file would be counted again, as damage.
      await handle.truncate(this.size).catch(() => undefined);
      throw error;
    }
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}
