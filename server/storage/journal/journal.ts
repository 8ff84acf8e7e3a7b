import { open, readdir, readFile, rm, stat, type FileHandle } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { takingTurns } from "../../lib/in-turn";
import type { MachineSample } from "../../core/machines/channels";
import { syncFolder } from "../../lib/syncing";
import { Quarantine, type Flaw } from "./quarantine";
import { DeduplicationKeyFile } from "./deduplication-key-file";
import { LARGEST_SEGMENT, USUAL_LIMIT, type SampleQueue } from "../history/sample-queue";
import { commitsIn, encodeCommit, SEGMENT_HEADER, type Commit } from "./segment";

/** Enough to hold every message whose acknowledgement a crash can have cut off. */
const SEGMENTS_WITH_KEYS = 8;

const [LOOK_MS, MOST_LOOKS, ENOUGH_SAMPLES] = [2, 5, 100];

interface OpenSegment {
  number: number;
  file: FileHandle;
  size: number;
}

/** The queue on disk: a file for each segment. */
export class Journal implements SampleQueue {
  bytes: number;
  private current: OpenSegment | undefined;
  private nextNumber: number;
  /** What will share the next sync. */
  private gathering: (Commit & { committed: Promise<void> }) | undefined;
  private readonly inTurn = takingTurns();
  private readonly keyFile: DeduplicationKeyFile;

  private constructor(
    private readonly folder: string,
    readonly limitBytes: number,
    /** The size of each, oldest first. */
    private readonly sealed: Map<number, number>,
    private readonly quarantine: Quarantine,
  ) {
    this.nextNumber = (this.segments.at(-1) ?? 0) + 1;
    this.bytes = [...sealed.values()].reduce((sum, size) => sum + size, 0);
    this.keyFile = new DeduplicationKeyFile(folder);
  }

  static async open(folder: string, limitBytes = USUAL_LIMIT): Promise<Journal> {
    const sealed = new Map<number, number>();
    for (const name of (await readdir(folder)).filter((each) => /^\d{12}\.log$/.test(each)).sort()) {
      sealed.set(parseInt(name), (await stat(join(folder, name))).size);
    }
    return new Journal(folder, limitBytes, sealed, await Quarantine.open(folder, limitBytes / 4));
  }

  append(samples: MachineSample[]): Promise<void> {
    if (!this.gathering) {
      const commit: Commit = { samples: [], receipts: [] };
      const committed = this.inTurn(async () => {
        await this.whileBusy(commit);
        this.gathering = undefined;
        return this.commit(commit);
      });
      this.gathering = { ...commit, committed };
    }
    for (const sample of samples) this.gathering.samples.push(sample);
    return this.gathering.committed;
  }

  keepDeduplicationKey(receipt: number): void {
    this.gathering?.receipts.push(receipt);
  }

  /** The receipts of the latest messages from before the start, oldest first. */
  async latestKeys(): Promise<number[]> {
    const lists = [await this.keyFile.read()];
    for (const segment of this.segments.slice(-SEGMENTS_WITH_KEYS)) {
      // One that cannot be read is reported when its turn comes to be stored.
      const receipts = this.read(segment).then((commits) => Array.from(commits, (commit) => commit?.receipts ?? []));
      lists.push((await receipts.catch(() => [])).flat());
    }
    return lists.flat();
  }

  seal(): Promise<void> {
    return this.inTurn(() => this.sealCurrent());
  }

  get segments(): number[] {
    return [...this.sealed.keys()];
  }

  async read(segment: number): Promise<Iterable<Commit | null>> {
    const path = this.pathOf(segment);
    return commitsIn(await readFile(path, "utf8"), path);
  }

  async release(segment: number, receipts: number[], flaw?: Flaw): Promise<void> {
    const [path, size] = [this.pathOf(segment), this.sealed.get(segment) ?? 0];
    await this.keyFile.add(receipts);
    await (flaw ? this.quarantine.add({ path, size }, flaw) : rm(path, { force: true }));
    this.sealed.delete(segment);
    this.bytes -= size;
  }

  /** Under steady load, lets more messages share a sync. A sender that is waiting for its acknowledgement ends that. */
  private async whileBusy({ samples }: Commit): Promise<void> {
    for (let looks = 0, before = 1; looks < MOST_LOOKS && samples.length > before; looks++) {
      if (samples.length >= ENOUGH_SAMPLES) return;
      before = samples.length;
      await sleep(LOOK_MS);
    }
  }

  private async commit(commit: Commit): Promise<void> {
    if (commit.samples.length === 0) return;
    if (this.bytes >= this.limitBytes) throw new Error("the journal has reached its size limit");
    try {
      const segment = this.current ?? (await this.startSegment());
      const text = (segment.size === 0 ? SEGMENT_HEADER : "") + encodeCommit(commit);
      await segment.file.appendFile(text);
      await segment.file.datasync();
      segment.size += text.length;
      this.bytes += text.length;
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
    // A new file's name is not safe until its folder is synced.
    await syncFolder(this.folder);
    return this.current;
  }

  private async sealCurrent(): Promise<void> {
    const { current } = this;
    if (!current) return;
    this.current = undefined;
    if (current.size > 0) this.sealed.set(current.number, current.size);
    await current.file.close();
    // A full disk would otherwise get an empty file for each message.
    if (current.size === 0) await rm(this.pathOf(current.number), { force: true });
  }

  private pathOf(segment: number): string {
    return join(this.folder, `${String(segment).padStart(12, "0")}.log`);
  }
}
