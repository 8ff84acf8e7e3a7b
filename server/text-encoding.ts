import { isUtf8 } from "node:buffer";
import chardet from "chardet";

const CODE_PAGES = ["windows-1251", "windows-1252"];

/** The encoding of a text file that a person saved, by iconv-lite's name for it. */
export function detectEncoding(bytes: Buffer): string {
  const mark = bytes.subarray(0, 2).toString("hex");
  if (mark === "fffe" || mark === "feff" || bytes.subarray(0, 64).includes(0)) return "utf-16";
  if (isUtf8(bytes)) return "utf-8";
  const guess = chardet.analyse(bytes.subarray(0, 4096)).find(({ name }) => CODE_PAGES.includes(name));
  return guess?.name ?? "windows-1252";
}
