import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { causeOf } from "../../lib/errors";
import { isCommit, partsOfCommit, type Commit, type Damage } from "../../storage/journal/commit";
import { Quarantine, type Flaw } from "../../storage/journal/quarantine";
import {
  contentsOf,
  LARGEST_SEGMENT,
  MOST_IN_MEMORY,
  USUAL_LIMIT,
  type Consignment,
  type SampleQueue,
} from "../../storage/journal/sample-queue";
import { decodeSegment, SEGMENT_HEADER } from "../../storage/journal/segment";
import { UnjudgedStarts } from "../../storage/journal/unjudged-starts";
import type { Lease, Line } from "./lease";
import { shardOf } from "./shards";

/** Stored entries stay a while for their deduplication keys, since a crash may have cut off their acknowledgements. */
const KEPT_FOR_KEYS = 200;
/** They stay longer while they have rows to judge. This is all that the next holder reads. */
const KEPT_TO_JUDGE = 5000;
const ENTRIES_PER_READ = 200;
const HEADER = Buffer.from(SEGMENT_HEADER);

const INSERT = `
  INSERT INTO "JournalEntry" (shard, text) SELECT * FROM unnest($1::int[], $2::text[]) RETURNING id::float, shard`;
const SIZE = `SELECT coalesce(sum(octet_length(text)), 0)::float AS bytes FROM "JournalEntry" WHERE shard = $1`;
const DELETE = `
  DELETE FROM "JournalEntry" AS entry USING unnest($1::int[], $2::bigint[]) AS old(shard, id)
  WHERE entry.shard = old.shard AND entry.id <= old.id`;

/** A segment's worth of the entries that follow each shard's given id, from the oldest or the newest. */
const entriesAfter = (order: "ASC" | "DESC", mostEach: number): string => `
  SELECT id::float, shard, text FROM (
    SELECT entry.*, sum(octet_length(text)) OVER (ORDER BY entry.id ${order}) - octet_length(text) AS ahead
    FROM unnest($1::int[], $2::bigint[]) AS last(shard, id), LATERAL (
      SELECT * FROM "JournalEntry" WHERE shard = last.shard AND id > last.id ORDER BY id ${order} LIMIT ${mostEach}
    ) AS entry
  ) AS entries WHERE ahead < ${LARGEST_SEGMENT} ORDER BY entries.id`;

interface Row {
  id: number;
  shard: number;
  text: string;
}

/** One shard's part of one commit. */
interface Entry {
  id: number;
  size: number;
  /** As a segment's file would hold it. */
  segment: Buffer;
  held: Held;
}

interface Held {
  /** What waits for the store. */
  bytes: number;
  storedId: number;
  /** Every entry after `afterId`. */
  inMemory: { afterId: number; entries: Entry[] };
  /** The entries that the store has, and that are not deleted yet. Oldest first. */
  stored: Pick<Entry, "id" | "size">[];
  unjudged: UnjudgedStarts;
}

/**
 * The journal in PostgreSQL, where the next holder of a shard can reach it. It is written on the session that holds the
 * shard's lock, so a worker that has lost the shard can add nothing, and a shard's ids rise in the order of its commits.
 */
export class SharedJournal implements SampleQueue {
  /** A commit costs far more here than on a local disk. */
  readonly leastGatherMs = 10;
  private contact: { lease: Lease; line: Line } | undefined;
  private readonly held = new Map<number, Held>();
  private quarantine: { folder: string; files: Quarantine } | undefined;

  constructor(readonly limitBytes = USUAL_LIMIT) {}

  /** `folder` is for the quarantine. */
  async open(folder: string): Promise<this> {
    this.quarantine = { folder, files: await Quarantine.open(folder, this.limitBytes / 4) };
    return this;
  }

  use(lease: Lease, line: Line): void {
    this.contact = { lease, line };
    this.held.clear();
  }

  get bytes(): number {
    return [...this.held.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  partitionOf(machine: string): number {
    return shardOf(machine);
  }

  /** Takes the shard over. */
  async inherit(shard: number): Promise<Commit[]> {
    const [size] = await this.query<{ bytes: number }>(SIZE, [shard]);
    const latest = await this.query<Row>(entriesAfter("DESC", KEPT_TO_JUDGE), [[shard], [0]]);
    const unjudged = new UnjudgedStarts();
    const commits = latest.flatMap(({ id, text }) => {
      const found = decodeEntry({ id, segment: segmentOf(text) }).filter(isCommit);
      for (const { marks } of found) unjudged.note(marks, id);
      return found;
    });
    const inMemory = { afterId: latest.at(-1)?.id ?? 0, entries: [] };
    this.held.set(shard, { bytes: size?.bytes ?? 0, storedId: 0, inMemory, stored: [], unjudged });
    return commits;
  }

  /** What the store does not have yet is left to the next holder. */
  leave(shard: number): void {
    this.held.delete(shard);
  }

  /** Also resolves if the lease has ended. The shard runtimes are cut off by then, so the broker still has the messages. */
  async append(commits: Map<number, Buffer>): Promise<void> {
    const drafts = new Map(
      [...commits].flatMap(([shard, commit]) => {
        const held = this.held.get(shard);
        return held ? [[shard, { held, commit, text: SEGMENT_HEADER + commit.toString("base64") }] as const] : [];
      }),
    );
    if (drafts.size === 0) return;
    if (this.bytes >= this.limitBytes) throw new Error("the journal has reached its size limit");
    const texts = [...drafts.values()].map(({ text }) => text);
    const inserted = await this.query<Omit<Row, "text">>(INSERT, [[...drafts.keys()], texts]);
    const hasRoom = this.bytes < MOST_IN_MEMORY;
    for (const { id, shard } of inserted) {
      const draft = drafts.get(shard);
      if (!draft) continue;
      const { held, commit, text } = draft;
      held.bytes += text.length;
      held.unjudged.note(partsOfCommit(commit).marks, id);
      if (hasRoom)
        held.inMemory.entries.push({ id, size: text.length, segment: Buffer.concat([HEADER, commit]), held });
      else held.inMemory = { afterId: id, entries: [] };
    }
  }

  async nextToStore(): Promise<Consignment | undefined> {
    const shards = [...this.held];
    const isBehind = ({ storedId, inMemory }: Held): boolean => storedId < inMemory.afterId;
    const fromMemory = shards.flatMap(([, held]) => (isBehind(held) ? [] : held.inMemory.entries));
    const readBack = await this.readBack(new Map(shards.filter(([, held]) => isBehind(held))));
    const entries = [...fromMemory, ...readBack];
    if (entries.length === 0) return undefined;

    const markStored = async (flaw?: Flaw): Promise<void> => {
      if (flaw) await this.moveToQuarantine(entries, flaw);
      for (const { id, size, held } of entries) {
        held.stored.push({ id, size });
        held.storedId = id;
        held.bytes -= size;
      }
      for (const [, { inMemory, storedId }] of shards) {
        inMemory.entries = inMemory.entries.filter(({ id }) => id > storedId);
      }
    };
    return { ...contentsOf(entries.flatMap(decodeEntry)), isLast: readBack.length === 0, markStored };
  }

  async trim(): Promise<void> {
    const old = [...this.held].flatMap(([shard, held]) => {
      const id = removeUnneeded(held).at(-1)?.id;
      return id === undefined ? [] : { shard, id };
    });
    if (old.length > 0) await this.query(DELETE, [old.map(({ shard }) => shard), old.map(({ id }) => id)]);
  }

  private async readBack(shards: Map<number, Held>): Promise<Entry[]> {
    if (shards.size === 0) return [];
    const storedIds = [...shards.values()].map(({ storedId }) => storedId);
    const rows = await this.query<Row>(entriesAfter("ASC", ENTRIES_PER_READ), [[...shards.keys()], storedIds]);
    return rows.flatMap(({ id, shard, text }) => {
      const held = shards.get(shard);
      return held ? { id, size: text.length, segment: segmentOf(text), held } : [];
    });
  }

  /** As one segment, and another for any entries of an earlier format. */
  private async moveToQuarantine(entries: Entry[], flaw: Flaw): Promise<void> {
    if (!this.quarantine) return;
    const { folder, files } = this.quarantine;
    const isCurrent = ({ segment }: Entry): boolean => segment.subarray(0, HEADER.length).equals(HEADER);
    for (const group of [entries.filter(isCurrent), entries.filter((entry) => !isCurrent(entry))]) {
      const [first, ...rest] = group;
      if (!first) continue;
      const bytes = Buffer.concat([first.segment, ...rest.map(({ segment }) => segment.subarray(HEADER.length))]);
      const path = join(folder, `entry-${first.id}.log`);
      await writeFile(path, bytes);
      await files.add({ path, size: bytes.length }, flaw);
    }
  }

  /** Gives nothing once the lease has ended, which is reported elsewhere. */
  private async query<Result extends object>(sql: string, values: unknown[]): Promise<Result[]> {
    if (!this.contact) return [];
    const { lease, line } = this.contact;
    return line.query<Result>(sql, values).catch((error: unknown) => {
      if (lease.holds) throw new Error(`the journal in PostgreSQL failed: ${causeOf(error)}`);
      return [];
    });
  }
}

/** An entry's text is a segment, with its commit in Base64. In formats 1 and 2 a segment is text already. */
function segmentOf(text: string): Buffer {
  if (!text.startsWith(SEGMENT_HEADER)) return Buffer.from(text);
  return Buffer.concat([HEADER, Buffer.from(text.slice(HEADER.length), "base64")]);
}

function decodeEntry({ id, segment }: Pick<Entry, "id" | "segment">): (Commit | Damage)[] {
  return decodeSegment(segment, `journal entry ${id}`);
}

function removeUnneeded({ stored, unjudged }: Held): Held["stored"] {
  const { earliest } = unjudged;
  let [kept, bytes] = [0, 0];
  for (const { id, size } of stored.toReversed()) {
    if (kept >= (id >= earliest ? KEPT_TO_JUDGE : KEPT_FOR_KEYS) || bytes >= LARGEST_SEGMENT) break;
    [kept, bytes] = [kept + 1, bytes + size];
  }
  return stored.splice(0, stored.length - kept);
}
