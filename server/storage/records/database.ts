import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { causeOf, codeOf, InputError } from "../../lib/errors";
import { PrismaClient } from "./generated/client";
import { migrationsAfter } from "./migrations";
import { openPostgresql } from "./postgresql";

/** On SQLite, use no transaction on it, nor a nested write, which opens one: the libsql adapter leaks a connection for each. */
export type Database = PrismaClient;

/** How long to wait for the other's write, when the server and a command such as `user` both have the file open. */
const BUSY_MS = 5000;

export const recordsPath = (data: string): string => join(data, "records.sqlite");

/** On PostgreSQL if its URL is given, and else in the data folder. */
export async function openRecords({ data, database }: { data: string; database?: string }): Promise<Database> {
  return database === undefined ? openDatabase(recordsPath(data)) : openPostgresql(database);
}

export async function openDatabase(path: string): Promise<Database> {
  const adapter = new PrismaLibSql({ url: pathToFileURL(path).href, timeout: BUSY_MS });
  await migrate(adapter, path).catch((error: unknown) => {
    throw error instanceof InputError ? error : new InputError(`cannot open ${path}: ${causeOf(error)}`);
  });
  return new PrismaClient({ adapter });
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
