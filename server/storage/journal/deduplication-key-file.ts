import { appendFile, readFile, rename, stat } from "node:fs/promises";
import { join } from "node:path";
import { ByteWriter, viewOf } from "../../lib/byte-writer";

const LARGEST_FILE = 512 * 1024;
const LINE_END = 0x0a;

/**
 * The keys of the segments that left the journal last. A message can be stored, and its acknowledgement still be lost
 * in a crash. Without this file such a message might be stored twice, but none would be lost: so it never fails.
 */
export class DeduplicationKeyFile {
  private readonly path: string;
  private readonly lines = new ByteWriter();

  constructor(folder: string) {
    this.path = join(folder, "receipts");
  }

  /** Oldest first. */
  async read(): Promise<number[]> {
    const texts = await Promise.all(
      [`${this.path}.old`, this.path].map((path) => readFile(path, "utf8").catch(() => "")),
    );
    return texts.flatMap((text) => text.split("\n").filter(Boolean).map(Number));
  }

  /** The keys as commits hold them. One call at a time. */
  async add(keys: Uint8Array): Promise<void> {
    if (keys.length === 0) return;
    const { lines } = this;
    lines.clear();
    for (let view = viewOf(keys), at = 0; at < keys.length; at += 8) {
      lines.addDecimal(view, at);
      lines.addByte(LINE_END);
    }
    try {
      await appendFile(this.path, lines.bytes);
      if ((await stat(this.path)).size > LARGEST_FILE) await rename(this.path, `${this.path}.old`);
    } catch {
      // A full disk must not keep the segment, whose removal makes room.
    }
  }
}
