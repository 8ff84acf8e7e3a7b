import { appendFile, readFile, rename, stat } from "node:fs/promises";
import { join } from "node:path";

const LARGEST_FILE = 512 * 1024;

/**
 * The receipts of the segments that left the journal last. A message can be stored, and its acknowledgement still be
 * lost in a crash. Without this file such a message might be stored twice, but none would be lost: so it never fails.
 */
export class DeduplicationKeyFile {
  private readonly path: string;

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

  async add(receipts: number[]): Promise<void> {
    if (receipts.length === 0) return;
    try {
      await appendFile(this.path, `${receipts.join("\n")}\n`);
      if ((await stat(this.path)).size > LARGEST_FILE) await rename(this.path, `${this.path}.old`);
    } catch {
      // A full disk must not keep the segment, whose removal makes room.
    }
  }
}
