import { existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { DuckDBInstance } from "@duckdb/node-api";
import { causeOf, InputError, newerFormat } from "../../../lib/errors";
import { syncFolder } from "../../../lib/syncing";
import { compact } from "./compact";
import { databasePath, FORMAT, PARTS, TABLES } from "./layout";
import { partFiles, removeUnlistedParts } from "./parts";
import { numberOf, quoted, type Session } from "./sql";

/** How many points are compacted at once. More would make fewer files, and need more memory to sort. */
export const POINTS_IN_PART = 500_000;

const OPTIONS = {
  autoinstall_known_extensions: "false",
  autoload_known_extensions: "false",
  // Its defaults are most of the machine's memory, and every core. Past the limit, a query spills to the disk.
  memory_limit: "96MiB",
  threads: "1",
  // It would fill the memory with copies of what the system caches anyway.
  enable_external_file_cache: "false",
};

export class DatabaseInUse extends InputError {}

export interface Database extends Session {
  instance: DuckDBInstance;
}

async function connect(data: string, path: string, options = {}): Promise<Database> {
  // Loaded only now, since a server on InfluxDB is 30 MB the smaller without it.
  const { DuckDBInstance } = await import("@duckdb/node-api");
  const instance = await DuckDBInstance.create(resolve(path), { ...OPTIONS, ...options }).catch((error: unknown) => {
    if (!causeOf(error).includes("Could not set lock")) throw new InputError(`cannot open ${path}: ${causeOf(error)}`);
    throw new DatabaseInUse(`cannot open ${path}: another program has it open`);
  });
  return { instance, data, connection: await instance.connect() };
}

export function closeDatabase({ instance, connection }: Database): void {
  connection.closeSync();
  instance.closeSync();
}

async function using<Result>(database: Database, task: (database: Database) => Promise<Result>): Promise<Result> {
  return task(database).finally(() => closeDatabase(database));
}

/** Changes no byte of the store, and no other process can open it for writing meanwhile. */
export async function readingOnly<Result>(data: string, task: (session: Session) => Promise<Result>): Promise<Result> {
  return using(await connect(data, databasePath(data), { access_mode: "READ_ONLY" }), task);
}

/** 0 if there is no store yet. */
export async function storeFormat(data: string): Promise<number> {
  if (!existsSync(databasePath(data))) return 0;
  return readingOnly(data, async (session) => {
    // A crash can have come before format 1 made its tables.
    const tables = await numberOf(session, "SELECT count(*) FROM duckdb_tables() WHERE table_name = 'format'");
    return tables && numberOf(session, "SELECT version FROM format");
  });
}

/** Opens the store for writing, once it is made or brought up to date. */
export async function openDatabase(data: string, onUpgrade?: () => void): Promise<Database> {
  const path = databasePath(data);
  const format = await storeFormat(data);
  if (format > FORMAT) throw newerFormat(path, format, FORMAT);
  if (format === 0 && (await partFiles(data)).length > 0) {
    throw new InputError(`${path} is missing. Put it back, or move ${join(data, PARTS)} away to start a new history.`);
  }
  if (format === 1) onUpgrade?.();
  if (format < FORMAT) {
    await build(data, format === 1 ? convertFormat1 : undefined).catch((error: unknown) => {
      throw new InputError(`cannot ${format === 0 ? "create" : "upgrade"} ${path}: ${causeOf(error)}`);
    });
  }
  const database = await connect(data, path);
  // Closing must be able to leave the file alone, while a backup reads it.
  await database.connection.run("PRAGMA disable_checkpoint_on_shutdown");
  return database;
}

/** Under another name until it is whole, so that a crash or a full disk leaves the old file as it was. */
async function build(data: string, fill?: (session: Session) => Promise<void>): Promise<void> {
  const path = databasePath(data);
  const draft = `${path}.new`;
  for (const left of [draft, `${draft}.wal`]) await rm(left, { force: true });
  // The old file's log must not be taken for the new one's.
  if (existsSync(`${path}.wal`)) await using(await connect(data, path), (old) => old.connection.run("CHECKPOINT"));

  await using(await connect(data, draft), async (session) => {
    await session.connection.run(TABLES);
    await removeUnlistedParts(session);
    await fill?.(session);
    await session.connection.run("CHECKPOINT");
  });
  await rename(draft, path);
  await syncFolder(data);
}

/** Format 1 is the one table `points (machine, channel, time, value)`, in the order of writing. */
async function convertFormat1(session: Session): Promise<void> {
  const { connection, data } = session;
  await connection.run(`
    ATTACH ${quoted(resolve(databasePath(data)))} AS old (READ_ONLY);
    INSERT INTO series SELECT row_number() OVER () - 1, *, NULL FROM (SELECT DISTINCT machine, channel FROM old.points)`);
  const rows = await numberOf(session, "SELECT coalesce(max(rowid) + 1, 0) FROM old.points");
  for (let row = 0; row < rows; row += POINTS_IN_PART) {
    await connection.run(`
      INSERT INTO fresh SELECT series, time, value FROM old.points JOIN series USING (machine, channel)
      WHERE points.rowid >= ${row} AND points.rowid < ${row + POINTS_IN_PART}`);
    await compact(session);
  }
}
