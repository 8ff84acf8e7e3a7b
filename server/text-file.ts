import { isUtf8 } from "node:buffer";
import { readFile, stat } from "node:fs/promises";
import chardet from "chardet";
import iconv from "iconv-lite";
import { causeOf, InputError } from "./errors";

const CODE_PAGES = ["windows-1251", "windows-1252"];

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
  return iconv
    .decode(bytes, encodingOf(bytes))
    .replace(/\r+\n?/g, "\n")
    .replaceAll("\u00a0", " ")
    .replaceAll("\x1a", "");
}

function encodingOf(bytes: Buffer): string {
  const mark = bytes.subarray(0, 2).toString("hex");
  if (mark === "fffe" || mark === "feff" || bytes.subarray(0, 64).includes(0)) return "utf-16";
  if (isUtf8(bytes)) return "utf-8";
  const guess = chardet.analyse(bytes.subarray(0, 4096)).find(({ name }) => CODE_PAGES.includes(name));
  return guess?.name ?? "windows-1252";
}
