import { InputError } from "../../../lib/errors";
import { decodeChunks } from "../../../lib/text-file";
import type { RecordedFile } from "../file";

export interface Lines {
  /** The number of the first, from 1. */
  first: number;
  texts: string[];
}

const LONGEST_LINE = 4 * 1024 * 1024;

/** A text file's lines, as many at a time as a chunk holds. */
export async function* linesOf(file: RecordedFile): AsyncGenerator<Lines> {
  let [first, unfinished] = [1, ""];
  for await (const text of decodeChunks(file.chunks())) {
    const texts = plain(text).split("\n");
    texts[0] = unfinished + (texts[0] ?? "");
    unfinished = texts.pop() ?? "";
    if (unfinished.length > LONGEST_LINE) throw new InputError(`line ${first + texts.length} is longer than 4 MiB`);
    yield { first, texts };
    first += texts.length;
  }
  yield { first, texts: [unfinished] };
}

/** Turns the full-width digits and brackets of an East Asian keyboard into plain ones, and drops unseen marks. */
export function plain(text: string): string {
  return /\P{ASCII}/u.test(text) ? text.normalize("NFKC").replace(/[\u200b\u200e\u200f\ufeff]/g, "") : text;
}
