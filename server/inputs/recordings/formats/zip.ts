import { StringDecoder } from "node:string_decoder";
import { fromBufferPromise, openPromise, type ZipFile } from "yauzl";
import { causeOf, InputError } from "../../../lib/errors";
import type { RecordedFile } from "../file";

/** A zip is read from its end, which a gzip cannot do without holding all of it. */
const LARGEST_GZIPPED = 128 * 1024 * 1024;

/** The UTF-8 text of one file in a zip, piece by piece. There is none if the zip has no such file. */
export type Unzip = (name: string) => AsyncGenerator<string>;

export async function unzipperOf(file: RecordedFile): Promise<Unzip> {
  const unpacked = file.isGzipped ? await wholeOf(file) : undefined;
  const open = (): Promise<ZipFile> =>
    unpacked ? fromBufferPromise(unpacked) : openPromise(file.path, { autoClose: false });

  async function* bytesOf(name: string): AsyncGenerator<[bytes: Buffer, share: number]> {
    let zip: ZipFile | undefined;
    try {
      zip = await open();
      for await (const entry of zip.eachEntry()) {
        if (entry.fileName.toLowerCase() !== name.toLowerCase()) continue;
        let read = 0;
        for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>)
          yield [chunk, (read += chunk.length) / entry.uncompressedSize];
        return;
      }
    } catch (error) {
      throw new InputError(`the workbook is damaged (${causeOf(error)})`);
    } finally {
      zip?.close();
    }
  }

  return async function* (name) {
    const decoder = new StringDecoder();
    for await (const [bytes, share] of bytesOf(name)) {
      file.reached(share);
      yield decoder.write(bytes);
    }
  };
}

async function wholeOf(file: RecordedFile): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of file.chunks()) {
    if ((size += chunk.length) > LARGEST_GZIPPED)
      throw new InputError("a workbook over 128 MiB has to be gunzipped first");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
