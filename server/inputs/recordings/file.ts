import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { causeOf, codeOf, InputError } from "../../lib/errors";

/** A recorded file, which can be read from its start any number of times. */
export interface RecordedFile {
  path: string;
  isGzipped: boolean;
  /** Enough of its start to tell the format. Like the chunks, it is what is inside the gzip. */
  head: Buffer;
  chunks: () => AsyncGenerator<Buffer>;
  /** For a reader that goes round `chunks`: says how far it has come, and throws if the reading is called off. */
  reached: (share: number) => void;
}

export interface FileOptions {
  /** How far through the file the pass that is under way has come, from 0 to 1. */
  onPosition?: (share: number) => void;
  signal?: AbortSignal;
}

const HEAD_BYTES = 64 * 1024;

export async function openFile(path: string, { onPosition, signal }: FileOptions = {}): Promise<RecordedFile> {
  const stats = await stat(path).catch((error: unknown) => refuse(causeOf(error)));
  if (!stats.isFile()) refuse(stats.isDirectory() ? "it is a folder" : "it is no ordinary file");

  const reached = (share: number): void => {
    signal?.throwIfAborted();
    onPosition?.(share);
  };

  async function* chunksOf(isGzipped: boolean): AsyncGenerator<Buffer> {
    const file = createReadStream(path);
    // A fault in either stream ends the loop below.
    const stream: Readable = isGzipped
      ? pipeline(file, createGunzip({ chunkSize: HEAD_BYTES }), () => undefined)
      : file;
    try {
      for await (const chunk of stream) {
        reached(file.bytesRead / stats.size);
        yield chunk as Buffer;
      }
    } catch (error) {
      if (signal?.aborted) throw error;
      refuse(codeOf(error)?.startsWith("Z_") ? `the gzip is damaged (${causeOf(error)})` : causeOf(error));
    }
  }

  const start = await headOf(chunksOf(false));
  const isGzipped = start.subarray(0, 2).toString("hex") === "1f8b";
  const head = isGzipped ? await headOf(chunksOf(true)) : start;
  return { path, isGzipped, head, chunks: () => chunksOf(isGzipped), reached };
}

async function headOf(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  let head = Buffer.alloc(0);
  for await (const chunk of chunks) {
    head = Buffer.concat([head, chunk]);
    if (head.length >= HEAD_BYTES) break;
  }
  return head;
}

/** What is wrong lies with the file as a whole, and its message follows "cannot read FILE:". */
export class UnreadableFile extends InputError {}

function refuse(cause: string): never {
  throw new UnreadableFile(cause);
}
