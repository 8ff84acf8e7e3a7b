import { readFile, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { ByteWriter } from "../../lib/byte-writer";
import { takingTurns } from "../../lib/in-turn";
import { SECOND, type Clock, type Micros } from "../../lib/time";
import { isCommit, partsOfCommit, type Commit, type Damage } from "./commit";
import { DeduplicationKeyFile } from "./deduplication-key-file";
import { namesIn } from "./journal-files";
import { Quarantine, type Flaw } from "./quarantine";
import {
  contentsOf,
  LARGEST_SEGMENT,
  MOST_IN_MEMORY,
  MOST_KEPT_TO_JUDGE,
  USUAL_LIMIT,
  type Consignment,
  type SampleQueue,
} from "./sample-queue";
import { decodeSegment, SEGMENT_HEADER } from "./segment";
import { SegmentFile } from "./segment-file";
import { UnjudgedStarts } from "./unjudged-starts";

/** A segment that the store keeps up with is ended after this, since a crash has all of it stored again. */
const SEGMENT_SPAN: Micros = 5 * SECOND;

interface Segment {
  number: number;
  size: number;
  /** How much of it the store has. */
  stored: number;
  /** The commits after that. Undefined if they are only on disk. */
  inMemory?: Commit[];
  /** Those of the part that is stored. */
  keys?: ByteWriter;
  flaw?: Flaw;
}

interface OpenSegment {
  segment: Segment;
  file: SegmentFile;
  startedAt: Micros;
}

interface JournalOptions {
  clock: Clock;
  limitBytes?: number;
}

/** The queue on disk: one partition, with a file for each segment. */
export class Journal implements SampleQueue {
  bytes: number;
  readonly limitBytes: number;
  readonly leastGatherMs = 0;
  private current: OpenSegment | undefined;
  private nextNumber: number;
  private readonly unjudged = new UnjudgedStarts();
  private readonly inTurn = takingTurns();
  private readonly keyFile: DeduplicationKeyFile;
  private readonly clock: Clock;

  private constructor(
    private readonly folder: string,
    /** Oldest first. */
    private readonly segments: Segment[],
    private readonly quarantine: Quarantine,
    { clock, limitBytes }: Required<JournalOptions>,
  ) {
    this.nextNumber = (segments.at(-1)?.number ?? 0) + 1;
    this.bytes = segments.reduce((sum, { size }) => sum + size, 0);
    this.keyFile = new DeduplicationKeyFile(folder);
    this.limitBytes = limitBytes;
    this.clock = clock;
  }

  static async open(folder: string, { clock, limitBytes = USUAL_LIMIT }: JournalOptions): Promise<Journal> {
    const segments: Segment[] = [];
    for (const name of (await namesIn(folder)).filter((each) => /^\d{12}\.log$/.test(each)).sort()) {
      segments.push({ number: parseInt(name), size: (await stat(join(folder, name))).size, stored: 0 });
    }
    return new Journal(folder, segments, await Quarantine.open(folder, limitBytes / 4), { clock, limitBytes });
  }

  partitionOf(): number {
    return 0;
  }

  append(commits: Map<number, Buffer>): Promise<void> {
    return this.inTurn(async () => {
      for (const commit of commits.values()) await this.write(commit);
    });
  }

  /** Call it before anything is trimmed. The first holds only the keys of commits that are gone. */
  async inherit(): Promise<Commit[]> {
    const commits: Commit[] = [];
    for (const segment of this.latestSegments()) {
      // One that cannot be read is reported when its turn comes to be stored.
      const entries: (Commit | Damage)[] = await this.read(segment).catch(() => []);
      for (const commit of entries.filter(isCommit)) {
        this.unjudged.note(commit.marks, segment.number);
        commits.push(commit);
      }
    }
    const keys = new ByteWriter();
    for (const key of await this.keyFile.read()) keys.addFloat(key);
    return [{ rows: new Uint8Array(), keys: keys.bytes, marks: [] }, ...commits];
  }

  async nextToStore(): Promise<Consignment | undefined> {
    const segment = this.segments.find(({ size, stored }) => stored < size);
    if (!segment) return undefined;
    const isLast = segment === this.segments.at(-1);
    const isFromDisk = !segment.inMemory;
    if (isFromDisk) await this.seal(segment);
    const { size } = segment;
    const entries = segment.inMemory?.slice() ?? (await this.read(segment));

    const markStored = async (flaw?: Flaw): Promise<void> => {
      segment.inMemory?.splice(0, entries.length);
      if (isFromDisk || !segment.keys) segment.keys = new ByteWriter();
      for (const { keys } of entries.filter(isCommit)) segment.keys.add(keys);
      this.bytes -= size - segment.stored;
      segment.stored = size;
      segment.flaw ??= flaw;
      if (flaw) await this.seal(segment);
    };
    return { ...contentsOf(entries), isLast, markStored };
  }

  async trim(): Promise<void> {
    const { current, segments } = this;
    const isOld = current && Math.abs(this.clock() - current.startedAt) >= SEGMENT_SPAN;
    if (isOld && current.segment.stored > 0) await this.seal(current.segment);

    const keptFrom = Math.max(this.unjudged.earliest, this.latestSegments()[0]?.number ?? 0);
    for (let [oldest] = segments; oldest; [oldest] = segments) {
      const { number, size, stored, keys, flaw } = oldest;
      if (oldest === this.current?.segment || stored < size || number >= keptFrom) return;
      const path = this.pathOf(number);
      if (keys) await this.keyFile.add(keys.bytes);
      oldest.keys = undefined;
      await (flaw ? this.quarantine.add({ path, size }, flaw) : rm(path, { force: true }));
      segments.shift();
    }
  }

  /** Ends the segment that is being written, or does so only if it is the given one. */
  seal(segment?: Segment): Promise<void> {
    if (segment && segment !== this.current?.segment) return Promise.resolve();
    return this.inTurn(async () => {
      if (!segment || segment === this.current?.segment) await this.sealCurrent();
    });
  }

  private async write(commit: Buffer): Promise<void> {
    if (this.bytes >= this.limitBytes) throw new Error("the journal has reached its size limit");
    const { segment, file } = this.current ?? (await this.startSegment());
    const bytes = segment.size === 0 ? Buffer.concat([Buffer.from(SEGMENT_HEADER), commit]) : commit;
    try {
      await file.append(bytes);
    } catch (error) {
      // Nothing may follow a commit that is half written.
      await this.sealCurrent();
      throw error;
    }
    segment.size += bytes.length;
    this.bytes += bytes.length;
    const parts = partsOfCommit(Buffer.from(commit));
    this.unjudged.note(parts.marks, segment.number);
    // Those in memory are among the bytes that wait, so this bounds them.
    if (this.bytes > MOST_IN_MEMORY) segment.inMemory = undefined;
    segment.inMemory?.push(parts);
    if (segment.size >= Math.min(LARGEST_SEGMENT, this.limitBytes / 4)) await this.sealCurrent();
  }

  private async startSegment(): Promise<OpenSegment> {
    const segment = { number: this.nextNumber++, size: 0, stored: 0, inMemory: [] };
    const file = await SegmentFile.create(this.pathOf(segment.number));
    this.segments.push(segment);
    return (this.current = { segment, file, startedAt: this.clock() });
  }

  private async sealCurrent(): Promise<void> {
    const { current } = this;
    if (!current) return;
    const isEmpty = current.segment.size === 0;
    this.current = undefined;
    // A full disk would otherwise get an empty file for each message.
    if (isEmpty) this.segments.pop();
    await current.file.close();
    if (isEmpty) await rm(this.pathOf(current.segment.number), { force: true });
  }

  /** Those that a start reads, oldest first. */
  private latestSegments(): Segment[] {
    let bytes = 0;
    const first = this.segments.findLastIndex(({ size }) => (bytes += size) > MOST_KEPT_TO_JUDGE);
    return this.segments.slice(Math.max(0, first));
  }

  private async read({ number, size }: Segment): Promise<(Commit | Damage)[]> {
    const path = this.pathOf(number);
    return decodeSegment((await readFile(path)).subarray(0, size), path);
  }

  private pathOf(segment: number): string {
    return join(this.folder, `${String(segment).padStart(12, "0")}.log`);
  }
}
