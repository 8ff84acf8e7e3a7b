import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { causeOf, codeOf, InputError } from "../../lib/errors";
import { isDiskFull } from "../full-disk";
import type { Database } from "./client";
import { PrismaClient } from "./generated/client";
import { migrationsAfter } from "./migrations";
import { openPostgresql } from "./postgresql";
import { SqliteOnFullDisk } from "./sqlite-on-full-disk";

export type { Database };

/** How long to wait for the other's write, when the server and a command such as `user` both have the file open. */
const BUSY_MS = 5000;

export const recordsPath = (data: string): string => join(data, "records.sqlite");

interface RecordsOptions {
  data: string;
  database?: string;
  /** A server has to watch even then, where a command should fail. */
  evenOnFullDisk?: boolean;
  onWarning?: (warning: string) => void;
}

/** On PostgreSQL if its URL is given, and else in the data folder. */
export async function openRecords({ data, database, evenOnFullDisk, onWarning }: RecordsOptions): Promise<Database> {
  return database === undefined ? openDatabase(recordsPath(data), evenOnFullDisk) : openPostgresql(database, onWarning);
}

export async function openDatabase(path: string, evenOnFullDisk = false): Promise<Database> {
  const config = { url: pathToFileURL(path).href, timeout: BUSY_MS };
  try {
    if (evenOnFullDisk && (await isDiskFull(dirname(path))))
      return new PrismaClient({ adapter: await SqliteOnFullDisk.open(path, config) });
    const adapter = new PrismaLibSql(config);
    await migrate(adapter, path);
    return new PrismaClient({ adapter });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `cannot open ${path}: ${(await isDiskFull(dirname(path))) ? "the disk is full" : causeOf(error)}`,
    );
  }
}

/** `user_version` holds the file's format. */
async function migrate(adapter: PrismaLibSql, path: string): Promise<void> {
  const database = await adapter.connect();
  try {
    const { rows } = await database.queryRaw({ sql: "PRAGMA user_version", args: [], argTypes: [] });
    let format = Number(rows[0]?.[0]);
    const migrations = await migrationsAfter(format, "sqlite", path);

    // Foreign keys cannot be switched inside a transaction, and a migration that rebuilds a table needs them off.
    await database.executeScript("PRAGMA journal_mode = WAL; PRAGMA foreign_keys = OFF;");
    for (const sql of migrations) {
      await database.executeScript(`BEGIN IMMEDIATE;\n${sql}\nPRAGMA user_version = ${++format};\nCOMMIT;`);
    }
  } finally {
    await database.dispose();
  }
}

/** The value that a setting was first given, which is `fresh` if it had none. */
export async function remembered(database: Database, name: string, fresh: string): Promise<string> {
  const setting = await database.setting.findUnique({ where: { name } });
  if (setting) return setting.value;
  await database.setting.create({ data: { name, value: fresh } }).catch(unlessTaken);
  return remembered(database, name, fresh);
}

/** Passes on any failure of a write but that another process has just taken its key. */
export function unlessTaken(error: unknown): false {
  if (codeOf(error) === "P2002") return false;
  throw error;
}
