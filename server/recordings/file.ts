import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { causeOf, codeOf, InputError } from "../errors";

/** A recorded file, which can be read from its start any number of times. */
export interface RecordedFile {
  path: string;
  isGzipped: boolean;
  /** Enough of its start to tell the format. Like the chunks, it is what is inside the gzip. */
  head: Buffer;
  chunks: () => AsyncGenerator<Buffer>;
}

export interface FileOptions {
  /** How far through the file the pass that is under way has come, from 0 to 1. */
  onPosition?: (share: number) => void;
  signal?: AbortSignal;
}

const HEAD_BYTES = 64 * 1024;

export async function openFile(path: string, { onPosition, signal }: FileOptions = {}): Promise<RecordedFile> {
  const stats = await stat(path).catch((error: unknown) => refuse(path, causeOf(error)));
  if (!stats.isFile()) refuse(path, stats.isDirectory() ? "it is a folder" : "it is a pipe or a device, not a file");

  async function* chunksOf(isGzipped: boolean): AsyncGenerator<Buffer> {
    const file = createReadStream(path);
    // A fault in either stream ends the loop below.
    const stream: Readable = isGzipped
      ? pipeline(file, createGunzip({ chunkSize: HEAD_BYTES }), () => undefined)
      : file;
    try {
      for await (const chunk of stream) {
        signal?.throwIfAborted();
        onPosition?.(file.bytesRead / stats.size);
        yield chunk as Buffer;
      }
    } catch (error) {
      if (signal?.aborted) throw error;
      refuse(path, codeOf(error)?.startsWith("Z_") ? `the gzip is damaged (${causeOf(error)})` : causeOf(error));
    }
  }

  const start = await headOf(chunksOf(false));
  const isGzipped = start.subarray(0, 2).toString("hex") === "1f8b";
  return { path, isGzipped, head: isGzipped ? await headOf(chunksOf(true)) : start, chunks: () => chunksOf(isGzipped) };
}

async function headOf(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  let head = Buffer.alloc(0);
  for await (const chunk of chunks) {
    head = Buffer.concat([head, chunk]);
    if (head.length >= HEAD_BYTES) break;
  }
  return head;
}

/** Its message names the file already. */
export class UnreadableFile extends InputError {}

function refuse(path: string, cause: string): never {
  throw new UnreadableFile(`cannot read ${path}: ${cause}`);
}
