import { join } from "node:path";
import { causeOf } from "../../../lib/errors";
import { takingTurns } from "../../../lib/in-turn";
import { FileLock } from "../../history/file-lock";
import type { PackedRows } from "../../packed-rows";
import type { SeriesStore } from "../series-store";
import { compact } from "./compact";
import { closeDatabase, openDatabase, POINTS_IN_PART, type Database } from "./database";
import { expire, hasExpiredFresh, type Cutoffs } from "./expiry";
import { Fresh } from "./fresh";
import { BACKUP_LOCK, databasePath, WRITE_LOCK } from "./layout";
import { removeUnlistedParts } from "./parts";
import { buckets, firstSamples, MOST_POINTS_READ } from "./reading";
import { inTransaction, type Session } from "./sql";

export interface EmbeddedStore extends SeriesStore {
  expire: (cutoffs: Cutoffs, signal?: AbortSignal) => Promise<void>;
}

interface Options {
  /** Called before a store of an earlier format is converted, which can take minutes. */
  onUpgrade?: () => void;
  pointsInPart?: number;
  mostPointsRead?: number;
}

/** The store in a data folder. */
export async function openDuckDb(data: string, options: Options = {}): Promise<EmbeddedStore> {
  const { onUpgrade, pointsInPart = POINTS_IN_PART, mostPointsRead = MOST_POINTS_READ } = options;
  const writeLock = await FileLock.open(join(data, WRITE_LOCK));
  const backupLock = await FileLock.open(join(data, BACKUP_LOCK));
  const closeLocks = (): Promise<unknown> => Promise.all([writeLock.close(), backupLock.close()]);
  // One of each at a time bounds the memory, and leaves threads of Node's pool for the journal.
  const [writes, reads] = [takingTurns(), takingTurns()];
  let database: Database | undefined;
  let fresh: Fresh | undefined;
  let mayHaveUnlistedParts = true;
  let closed: Promise<void> | undefined;

  function changing(change: (open: Database) => Promise<unknown>, signal?: AbortSignal): Promise<void> {
    if (closed) return Promise.reject(new Error(`${databasePath(data)} is closed`));
    return writes(() =>
      writeLock.holding(async () => {
        const open = (database ??= await openDatabase(data, onUpgrade));
        try {
          await change(open);
        } catch (error) {
          fresh = undefined;
          // After a checkpoint has failed, as on a full disk, DuckDB does nothing more until it is opened again.
          if (causeOf(error).includes("FATAL")) await letGo(open);
          throw error;
        } finally {
          // A file that cannot be removed now does no harm, and is tried again.
          if (mayHaveUnlistedParts) await sweep(open).catch(() => undefined);
        }
      }, signal),
    );
  }

  async function compactFresh(open: Database): Promise<void> {
    const hadUnlistedParts = mayHaveUnlistedParts;
    mayHaveUnlistedParts = true;
    mayHaveUnlistedParts = (await compact(open)) || hadUnlistedParts;
    if (fresh) fresh.points = 0;
  }

  async function write(open: Database, rows: PackedRows): Promise<void> {
    fresh ??= await Fresh.load(open);
    // First, so that a failure to compact keeps the rows in the journal, and `fresh` within its size.
    if (fresh.points >= pointsInPart) await compactFresh(open);
    await fresh.add(rows);
  }

  async function expireOld(open: Database, cutoffs: Cutoffs): Promise<void> {
    if (await hasExpiredFresh(open, cutoffs)) await compactFresh(open);
    if (await expire(open, cutoffs)) mayHaveUnlistedParts = true;
  }

  /** Between two reads, since one may still be using a part that has since left the list. */
  async function sweep(open: Database): Promise<void> {
    if (!(await backupLock.tryToTake())) return;
    await reads(() => removeUnlistedParts(open)).finally(() => backupLock.release());
    mayHaveUnlistedParts = false;
  }

  /** On a connection of its own, which sees the store as it was at one moment, and holds up no write. */
  function reading<Result>(ask: (session: Session) => Promise<Result>): Promise<Result> {
    return reads(async () => {
      if (!database || closed) throw new Error(`${databasePath(data)} is closed`);
      const session = { data, connection: await database.instance.connect() };
      return inTransaction(session, () => ask(session)).finally(() => session.connection.closeSync());
    });
  }

  function letGo(open: Database): Promise<void> {
    database = undefined;
    return reads(() => Promise.resolve(closeDatabase(open)));
  }

  async function close(): Promise<void> {
    if (database) {
      // Without it, as on a full disk or during a backup, DuckDB's log is replayed at the next start.
      if (await writeLock.tryToTake()) await database.connection.run("CHECKPOINT").catch(() => undefined);
      await letGo(database);
    }
    await closeLocks();
  }

  await changing(() => Promise.resolve()).catch(async (error: unknown) => {
    await closeLocks();
    throw error;
  });
  return {
    name: "DuckDB",
    place: databasePath(data),
    write: (rows, signal) => changing((open) => write(open, rows), signal),
    expire: (cutoffs, signal) => changing((open) => expireOld(open, cutoffs), signal),
    read: (query) => reading((session) => buckets(session, query, mostPointsRead)),
    firstSamples: (query, limit) => reading((session) => firstSamples(session, query, limit)),
    close: () => (closed ??= writes(close)),
  };
}
