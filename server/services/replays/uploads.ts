import { open, rm } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { Conflict, InputError } from "../../lib/errors";
import { requireRoom } from "./disk-room";

export const MOST_UPLOADS = 8;
const MOST_AT_ONCE = 2;
const GIB = 2 ** 30;
const BYTES_BETWEEN_DISK_CHECKS = 2 ** 26;

export interface RecordingFile {
  id: string;
  name: string;
  bytes: number;
  path: string;
  isExample: boolean;
  /** The machine that an example was made for. */
  machine: string | null;
}

export class TooLarge extends InputError {}

/** The newest few files that users have sent. A user's name for a file is never part of a path. */
export class Uploads {
  /** Newest first. */
  files: RecordingFile[] = [];
  private arriving = 0;

  constructor(
    private readonly folder: string,
    private readonly mostBytes = 2 * GIB,
  ) {}

  /** `announced` is the size that the sender gives, so that a file which cannot fit is refused before it is sent. */
  async add(name: string, content: AsyncIterable<Buffer>, announced = 0): Promise<RecordingFile> {
    this.refuseOver(announced);
    if (this.arriving >= MOST_AT_ONCE) throw new Conflict(`${MOST_AT_ONCE} files are already arriving; try again soon`);
    const id = crypto.randomUUID();
    const file = { id, name, bytes: 0, path: join(this.folder, id), isExample: false, machine: null };
    this.arriving++;
    try {
      await requireRoom(this.folder, announced);
      // It is opened first, or an upload that fails at once would be removed before its file was made.
      const target = await open(file.path, "w");
      await pipeline(this.counting(content, file), target.createWriteStream());
      if (file.bytes === 0) throw new InputError(`${name} is empty`);
    } catch (error) {
      await rm(file.path, { force: true });
      throw error;
    } finally {
      this.arriving--;
    }
    this.files.unshift(file);
    for (const { path } of this.files.splice(MOST_UPLOADS)) await rm(path, { force: true });
    return file;
  }

  async remove({ id, path }: RecordingFile): Promise<void> {
    this.files = this.files.filter((file) => file.id !== id);
    await rm(path, { force: true });
  }

  private async *counting(content: AsyncIterable<Buffer>, file: RecordingFile): AsyncGenerator<Buffer> {
    let checkedAt = 0;
    for await (const chunk of content) {
      file.bytes += chunk.length;
      this.refuseOver(file.bytes);
      if (file.bytes - checkedAt > BYTES_BETWEEN_DISK_CHECKS) {
        checkedAt = file.bytes;
        await requireRoom(this.folder);
      }
      yield chunk;
    }
  }

  private refuseOver(bytes: number): void {
    if (bytes > this.mostBytes)
      throw new TooLarge(`an upload is at most ${this.mostBytes / GIB} GiB; gzip it, or cut it`);
  }
}
