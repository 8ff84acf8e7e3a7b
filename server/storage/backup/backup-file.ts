import { createWriteStream } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { crc32 } from "node:zlib";
import { openPromise, type Entry, type ZipFile } from "yauzl";
import { causeOf, codeOf, InputError } from "../../lib/errors";
import { syncFolder } from "../../lib/syncing";
import { MANIFEST, readManifest, type Manifest } from "./manifest";
import { OWNER_ONLY } from "./zip-writer";

const LARGEST_MANIFEST = 256 * 2 ** 20;

/** A backup that is open for reading. Whatever is wrong with it is an `InputError`. */
export interface BackupFile {
  manifest: Manifest;
  /** Checks each file as it goes. */
  unpack: (folder: string, signal: AbortSignal) => Promise<void>;
  close: () => void;
}

export async function openBackup(path: string): Promise<BackupFile> {
  const zip = await openPromise(path, { autoClose: false }).catch((error: unknown) => {
    if (codeOf(error)) throw new InputError(`cannot read ${path}: ${causeOf(error)}`);
    throw new InputError(`${path} is cut short, or is no backup: it does not end as a zip file does`);
  });
  const damaged = (error: unknown): InputError =>
    error instanceof InputError ? error : new InputError(`${path} is damaged: ${causeOf(error)}`);
  const entries = new Map<string, Entry>();

  async function* bytesOf(name: string): AsyncGenerator<Buffer> {
    try {
      yield* checkedBytes(zip, entries.get(name));
    } catch (error) {
      throw new InputError(`${path} is damaged, in ${name}: ${causeOf(error)}`);
    }
  }

  async function unpack({ files }: Manifest, folder: string, signal: AbortSignal): Promise<void> {
    const folders = new Set(files.map((name) => dirname(join(folder, name))));
    for (const each of folders) await mkdir(each, { recursive: true, mode: 0o700 });
    for (const name of files) {
      const file = createWriteStream(join(folder, name), { mode: OWNER_ONLY, flush: true });
      // With `yield*` a failure of the file would be thrown into the reader, and be taken for damage.
      await pipeline(
        async function* () {
          for await (const chunk of bytesOf(name)) yield chunk;
        },
        file,
        { signal },
      );
    }
    for (const each of folders) await syncFolder(each);
  }

  try {
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
    if ((entries.get(MANIFEST)?.uncompressedSize ?? Infinity) > LARGEST_MANIFEST) {
      throw new InputError(`${path} is damaged, or is no backup of whirlwatch: it has no ${MANIFEST}`);
    }
    const manifest = readManifest(await text(bytesOf(MANIFEST)), path);
    return { manifest, unpack: (folder, signal) => unpack(manifest, folder, signal), close: () => zip.close() };
  } catch (error) {
    zip.close();
    throw damaged(error);
  }
}

/** yauzl checks an entry's length, but not its checksum. */
async function* checkedBytes(zip: ZipFile, entry: Entry | undefined): AsyncGenerator<Buffer> {
  if (!entry) throw new Error("it is missing");
  let checksum = 0;
  for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== entry.crc32) throw new Error("its checksum is wrong");
}
