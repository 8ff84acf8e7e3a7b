import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { causeOf } from "../../lib/errors";
import { Quarantine, type Flaw } from "../../storage/journal/quarantine";
import { LARGEST_SEGMENT, USUAL_LIMIT, type SampleQueue } from "../../storage/history/sample-queue";
import { commitsIn, encodeCommit, SEGMENT_HEADER, type Commit } from "../../storage/journal/segment";
import { takingTurns } from "../../lib/in-turn";
import type { MachineSample } from "../../core/machines/channels";
import type { Lease, Line } from "./lease";
import { shardOf } from "./shards";

/** Stored entries stay a while for their receipts, since a crash may have cut off their acknowledgements. */
const KEPT_ENTRIES = 200;
/** Lets more messages share a commit, which costs far more here than on a local disk. */
const GATHER_MS = 10;

const INSERT = `INSERT INTO "JournalEntry" (shard, text) SELECT * FROM unnest($1::int[], $2::text[])`;
const SIZE = `SELECT coalesce(sum(octet_length(text)), 0)::float AS bytes FROM "JournalEntry" WHERE shard = $1`;
const DELETE = `
  DELETE FROM "JournalEntry" AS entry USING unnest($1::int[], $2::bigint[]) AS old(shard, id)
  WHERE entry.shard = old.shard AND entry.id <= old.id`;

/** A segment's worth of the entries that follow each shard's given id, from the oldest or the newest. */
const entriesAfter = (order: "ASC" | "DESC"): string => `
  SELECT id::float, shard, text FROM (
    SELECT entry.*, sum(octet_length(text)) OVER (ORDER BY entry.id ${order}) - octet_length(text) AS ahead
    FROM unnest($1::int[], $2::bigint[]) AS last(shard, id), LATERAL (
      SELECT * FROM "JournalEntry" WHERE shard = last.shard AND id > last.id ORDER BY id ${order} LIMIT ${KEPT_ENTRIES}
    ) AS entry
  ) AS entries WHERE ahead < ${LARGEST_SEGMENT} ORDER BY entries.id`;

interface Entry {
  id: number;
  shard: number;
  text: string;
}

/** What will go into the next commit, by shard. */
interface Gathering {
  commits: Map<number, Commit>;
  /** The one that the latest message went into. */
  last?: Commit;
  committed: Promise<void>;
}

interface Held {
  /** What waits for the store. */
  bytes: number;
  /** The entries that the store has, and that are not deleted yet. Oldest first. */
  stored: { id: number; size: number }[];
}

/**
 * The journal in PostgreSQL, where the next holder of a shard can reach it. It is written on the session that holds the
 * shard's lock, so a worker that has lost the shard can add nothing, and a shard's ids rise in the order of its commits.
 */
export class SharedJournal implements SampleQueue {
  private contact: { lease: Lease; line: Line } | undefined;
  private readonly held = new Map<number, Held>();
  private gathering: Gathering | undefined;
  private readonly inTurn = takingTurns();
  private sealed: { entries: Entry[]; held: Map<number, Held> } | undefined;

  private aside: { folder: string; files: Quarantine } | undefined;

  constructor(readonly limitBytes = USUAL_LIMIT) {}

  /** What the store refuses is kept aside in `folder`, for a person. */
  async open(folder: string): Promise<this> {
    this.aside = { folder, files: await Quarantine.open(folder, this.limitBytes / 4) };
    return this;
  }

  use(lease: Lease, line: Line): void {
    this.contact = { lease, line };
    this.held.clear();
  }

  /** Takes over what the last holder left, and gives the receipts of its last messages, oldest first. */
  async adopt(shard: number): Promise<number[]> {
    const [size] = await this.query<{ bytes: number }>(SIZE, [shard]);
    const latest = await this.query<Entry>(entriesAfter("DESC"), [[shard], [0]]);
    this.held.set(shard, { bytes: size?.bytes ?? 0, stored: [] });
    return Array.from(commitsOf(latest), (commit) => commit?.receipts ?? []).flat();
  }

  /** What the store does not have yet is left to the next holder. */
  async leave(shard: number): Promise<void> {
    await this.append([]).catch(() => undefined);
    this.held.delete(shard);
  }

  get bytes(): number {
    return [...this.held.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** Also resolves if the lease has ended. The shard runtimes are cut off by then, so the broker still has the messages. */
  append(samples: MachineSample[]): Promise<void> {
    const gathering: Gathering = (this.gathering ??= {
      commits: new Map(),
      committed: this.inTurn(async () => {
        await sleep(GATHER_MS);
        this.gathering = undefined;
        await this.commit(gathering.commits);
      }),
    });
    gathering.last = undefined;
    for (const sample of samples) {
      const shard = shardOf(sample.machine);
      gathering.last = gathering.commits.get(shard) ?? { samples: [], receipts: [] };
      gathering.last.samples.push(sample);
      gathering.commits.set(shard, gathering.last);
    }
    return gathering.committed;
  }

  keepDeduplicationKey(receipt: number): void {
    this.gathering?.last?.receipts.push(receipt);
  }

  async seal(): Promise<void> {
    if (this.sealed || this.held.size === 0) return;
    const held = new Map(this.held);
    const lastStored = [...held.values()].map(({ stored }) => stored.at(-1)?.id ?? 0);
    const entries = await this.query<Entry>(entriesAfter("ASC"), [[...held.keys()], lastStored]);
    if (entries.length > 0) this.sealed = { entries, held };
  }

  /** Only one is read at a time. */
  get segments(): number[] {
    return this.sealed?.entries.slice(0, 1).map(({ id }) => id) ?? [];
  }

  read(): Promise<Iterable<Commit | null>> {
    return Promise.resolve(commitsOf(this.sealed?.entries ?? []));
  }

  async release(segment: number, _receipts: number[], flaw?: Flaw): Promise<void> {
    if (!this.sealed) return;
    const { entries, held } = this.sealed;
    if (flaw) await this.moveToQuarantine(segment, entries, flaw);
    this.sealed = undefined;
    for (const { id, shard, text } of entries) {
      const state = held.get(shard);
      if (!state) continue;
      state.stored.push({ id, size: text.length });
      state.bytes -= text.length;
    }
    const old = [...this.held].flatMap(([shard, { stored }]) =>
      takeOld(stored)
        .map((id) => [shard, id])
        .slice(-1),
    );
    if (old.length > 0) await this.query(DELETE, [old.map(([shard]) => shard), old.map(([, id]) => id)]);
  }

  private async commit(commits: Map<number, Commit>): Promise<void> {
    const entries = [...commits].flatMap(([shard, commit]) => {
      const held = this.held.get(shard);
      return held ? { shard, held, text: SEGMENT_HEADER + encodeCommit(commit) } : [];
    });
    if (entries.length === 0) return;
    if (this.bytes >= this.limitBytes) throw new Error("the journal has reached its size limit");
    await this.query(INSERT, [entries.map(({ shard }) => shard), entries.map(({ text }) => text)]);
    for (const { held, text } of entries) held.bytes += text.length;
  }

  private async moveToQuarantine(segment: number, entries: Entry[], flaw: Flaw): Promise<void> {
    if (!this.aside) return;
    const text = SEGMENT_HEADER + entries.map((entry) => entry.text.slice(entry.text.indexOf("\n") + 1)).join("");
    const path = join(this.aside.folder, `entry-${segment}.log`);
    await writeFile(path, text);
    await this.aside.files.add({ path, size: text.length }, flaw);
  }

  /** Gives nothing once the lease has ended, which is reported elsewhere. */
  private async query<Row extends object>(sql: string, values: unknown[]): Promise<Row[]> {
    if (!this.contact) return [];
    const { lease, line } = this.contact;
    return line.query<Row>(sql, values).catch((error: unknown) => {
      if (lease.holds) throw new Error(`the journal in PostgreSQL failed: ${causeOf(error)}`);
      return [];
    });
  }
}

function* commitsOf(entries: Entry[]): Generator<Commit | null> {
  for (const { id, text } of entries) yield* commitsIn(text, `journal entry ${id}`);
}

/** Takes out those whose receipts are no longer needed, and gives their ids. */
function takeOld(stored: Held["stored"]): number[] {
  let [kept, bytes] = [0, 0];
  for (const { size } of stored.toReversed()) {
    if (kept >= KEPT_ENTRIES || bytes >= LARGEST_SEGMENT) break;
    [kept, bytes] = [kept + 1, bytes + size];
  }
  return stored.splice(0, stored.length - kept).map(({ id }) => id);
}
