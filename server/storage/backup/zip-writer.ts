import { createReadStream, createWriteStream } from "node:fs";
import { Readable } from "node:stream";
import { finished, pipeline } from "node:stream/promises";
import { ZipFile } from "yazl";

export const OWNER_ONLY = 0o600;

/** Writes a zip that only its owner can read, one entry after another. */
export class ZipWriter {
  readonly names: string[] = [];
  private readonly zip = new ZipFile();
  private readonly written: Promise<void>;

  constructor(path: string, signal: AbortSignal) {
    const file = createWriteStream(path, { flags: "wx", mode: OWNER_ONLY, flush: true });
    this.zip.on("error", (error: Error) => file.destroy(error));
    this.written = pipeline(this.zip.outputStream, file, { signal });
    // The next call is told of a failure.
    this.written.catch(() => undefined);
  }

  /** Resolves once the file has been read to its end. */
  addFile(name: string, path: string): Promise<void> {
    return this.add(name, createReadStream(path));
  }

  addBytes(name: string, bytes: Buffer): Promise<void> {
    return this.add(name, Readable.from([bytes]));
  }

  end(): Promise<void> {
    this.zip.end();
    return this.written;
  }

  private async add(name: string, content: Readable): Promise<void> {
    this.names.push(name);
    // Parquet is compressed already.
    this.zip.addReadStream(content, name, {
      mode: 0o100000 | OWNER_ONLY,
      compressionLevel: name.endsWith(".parquet") ? 0 : 1,
    });
    await Promise.race([finished(content), this.written]).finally(() => content.destroy());
  }
}
