import { open, readdir, readFile, rename, rm, type FileHandle } from "node:fs/promises";
import { join } from "node:path";
import type { MachineSample } from "../machines/channels";
import { decodeSegment, encodeCommit, SEGMENT_HEADER, type Segment } from "./segment";

/** A segment is read back whole, so this bounds the memory that catching up takes. */
const LARGEST_SEGMENT = 4 * 1024 * 1024;

export type Flaw = "damaged" | "refused";

interface OpenSegment {
  number: number;
  file: FileHandle;
  size: number;
}

/** A queue on disk that holds each sample from its arrival until the series store has it. */
export class Journal {
  private current: OpenSegment | undefined;
  private nextNumber: number;
  /** The samples that will share the next sync. */
  private gathering: { samples: MachineSample[]; committed: Promise<void> } | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly folder: string,
    private readonly sealed: number[],
  ) {
    this.nextNumber = (sealed.at(-1) ?? 0) + 1;
  }

  static async open(folder: string): Promise<Journal> {
    const names = (await readdir(folder)).filter((name) => /^\d{12}\.log$/.test(name));
    return new Journal(
      folder,
      names.map((name) => parseInt(name)).sort((a, b) => a - b),
    );
  }

  /** Resolves once the samples would survive a power cut. Appends resolve in the order that they were made. */
  append(samples: MachineSample[]): Promise<void> {
    if (!this.gathering) {
      const batch: MachineSample[] = [];
      const committed = this.inTurn(() => {
        this.gathering = undefined;
        return this.commit(batch);
      });
      this.gathering = { samples: batch, committed };
    }
    for (const sample of samples) this.gathering.samples.push(sample);
    return this.gathering.committed;
  }

  /** Closes the segment in use, so that everything appended so far can be read back. */
  seal(): Promise<void> {
    return this.inTurn(() => this.sealCurrent());
  }

  /** The sealed ones, oldest first. */
  get segments(): number[] {
    return [...this.sealed];
  }

  async read(segment: number): Promise<Segment> {
    const path = this.pathOf(segment);
    return decodeSegment(await readFile(path, "utf8"), path);
  }

  /** The store has what it can take of a segment. One with a `flaw` is kept aside under that word, for a person. */
  async release(segment: number, flaw?: Flaw): Promise<void> {
    const path = this.pathOf(segment);
    // Numbers start again once the journal is empty, and a random part keeps two such files apart.
    await (flaw ? rename(path, `${path}.${crypto.randomUUID().slice(0, 8)}.${flaw}`) : rm(path));
    this.sealed.splice(this.sealed.indexOf(segment), 1);
  }

  private async commit(samples: MachineSample[]): Promise<void> {
    if (samples.length === 0) return;
    const text = encodeCommit(samples);
    try {
      const segment = this.current ?? (await this.startSegment());
      await segment.file.appendFile(segment.size === 0 ? SEGMENT_HEADER + text : text);
      await segment.file.datasync();
      segment.size += text.length;
      if (segment.size >= LARGEST_SEGMENT) await this.sealCurrent();
    } catch (error) {
      // Nothing may follow a line that is half written.
      await this.sealCurrent();
      throw error;
    }
  }

  private async startSegment(): Promise<OpenSegment> {
    const number = this.nextNumber++;
    this.current = { number, file: await open(this.pathOf(number), "ax"), size: 0 };
    // A new file's name is not safe until its folder is synced, which Windows neither needs nor allows.
    if (process.platform !== "win32") {
      const folder = await open(this.folder);
      await folder.sync().finally(() => folder.close());
    }
    return this.current;
  }

  private async sealCurrent(): Promise<void> {
    const { current } = this;
    if (!current) return;
    this.current = undefined;
    this.sealed.push(current.number);
    await current.file.close();
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    const turn = this.lastTurn.then(step);
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }

  private pathOf(segment: number): string {
    return join(this.folder, `${String(segment).padStart(12, "0")}.log`);
  }
}
