import { rename, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { isQuarantined, namesIn } from "./journal-files";

export type Flaw = "damaged" | "refused";

const MOST_FILES = 1000;

interface Kept {
  path: string;
  size: number;
}

/** Journal segments that the store could not take whole, kept for a person. The oldest go, lest they fill the disk. */
export class Quarantine {
  private constructor(
    private readonly files: Kept[],
    private readonly mostBytes: number,
  ) {}

  static async open(folder: string, mostBytes: number): Promise<Quarantine> {
    const paths = (await namesIn(folder)).filter(isQuarantined);
    const files = await Promise.all(
      paths.map(async (name) => {
        const { size, mtimeMs } = await stat(join(folder, name));
        return { path: join(folder, name), size, mtimeMs };
      }),
    );
    return new Quarantine(
      files.sort((a, b) => a.mtimeMs - b.mtimeMs),
      mostBytes,
    );
  }

  async add({ path, size }: Kept, flaw: Flaw): Promise<void> {
    // Segment numbers start again once the journal is empty, and a random part keeps two such files apart.
    const kept = { path: `${path}.${crypto.randomUUID().slice(0, 8)}.${flaw}`, size };
    await rename(path, kept.path);
    this.files.push(kept);
    while (this.files.length > 1 && this.isOverfull()) {
      for (const oldest of this.files.splice(0, 1)) await rm(oldest.path, { force: true });
    }
  }

  private isOverfull(): boolean {
    return this.files.length > MOST_FILES || this.files.reduce((sum, { size }) => sum + size, 0) > this.mostBytes;
  }
}
