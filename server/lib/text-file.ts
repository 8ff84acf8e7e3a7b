import { isAscii } from "node:buffer";
import { readFile, stat } from "node:fs/promises";
import iconv from "iconv-lite";
import { causeOf, InputError } from "./errors";

export interface SizeLimit {
  bytes: number;
  refusal: string;
}

export async function readWithin(path: string, limit: SizeLimit): Promise<Buffer> {
  try {
    if ((await stat(path)).size > limit.bytes) throw new Error(limit.refusal);
    return await readFile(path);
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${causeOf(error)}`);
  }
}

/** Text that a person saved or pasted, with one kind of line end and one kind of space. */
export function decodeText(bytes: Buffer): string {
  return tidied(iconv.decode(bytes, encodingOf(bytes)));
}

/** The same, piece by piece. The first bytes that are not ASCII tell the encoding, however late they come. */
export async function* decodeChunks(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: ReturnType<typeof iconv.getDecoder> | undefined;
  let [isFirst, held] = [true, ""];
  for await (const chunk of chunks) {
    if (!decoder && (!isAscii(chunk) || (isFirst && isUtf16(chunk))))
      decoder = iconv.getDecoder(isFirst ? encodingOf(chunk) : byteEncodingOf(chunk));
    isFirst = false;
    const text = held + (decoder?.write(chunk) ?? chunk.toString("latin1"));
    // The line feed that belongs to these may be in the next chunk.
    held = /\r*$/.exec(text.slice(-2))?.[0] ?? "";
    yield tidied(text.slice(0, text.length - held.length));
  }
  yield tidied(held + (decoder?.end() ?? ""));
}

export function encodingOf(bytes: Buffer): string {
  return isUtf16(bytes) ? "UTF-16" : byteEncodingOf(bytes);
}

/** DOS ends a file with a 1a, and a power cut can leave zeros there. */
function tidied(text: string): string {
  return text
    .replace(/\r\r?\n|\r/g, "\n")
    .replaceAll("\u00a0", " ")
    .replaceAll("\x1a", "")
    .replaceAll("\0", "");
}

function isUtf16(bytes: Buffer): boolean {
  const mark = bytes.subarray(0, 2).toString("hex");
  return mark === "fffe" || mark === "feff" || bytes.subarray(0, 16).includes(0);
}

function byteEncodingOf(bytes: Buffer): string {
  try {
    // As a stream, since the bytes may stop within a character.
    new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
    return "UTF-8";
  } catch {
    // A Russian word has only letters past ASCII, and a Western one has a few among plain ones. A statistical
    // detector needs more prose than the header of a table holds.
    const words = bytes.toString("latin1").match(/[a-z\xc0-\xff]+/gi) ?? [];
    const accented = words.filter((word) => /[^a-z]/i.test(word));
    const russian = accented.filter((word) => !/[a-z]/i.test(word));
    return russian.length * 2 > accented.length ? "Windows-1251" : "Windows-1252";
  }
}
