import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { PrismaLibSql } from "@prisma/adapter-libsql";
import { newerFormat } from "../errors";
import { packagePath } from "../paths";

const FOLDER = packagePath("prisma/migrations");

/** In order. */
export const migrationNames = async (): Promise<string[]> => (await readdir(FOLDER)).sort();

/** Brings a database up to date. Its `user_version` is its format: the number of migrations that it has had. */
export async function migrate(adapter: PrismaLibSql, path: string): Promise<void> {
  const migrations = await migrationNames();
  const database = await adapter.connect();
  try {
    const { rows } = await database.queryRaw({ sql: "PRAGMA user_version", args: [], argTypes: [] });
    const format = Number(rows[0]?.[0]);
    if (format > migrations.length) throw newerFormat(path, format, migrations.length);

    // Foreign keys cannot be switched inside a transaction, and a migration that rebuilds a table needs them off.
    await database.executeScript("PRAGMA journal_mode = WAL; PRAGMA foreign_keys = OFF;");
    for (const [index, name] of migrations.entries()) {
      if (index < format) continue;
      const sql = await readFile(join(FOLDER, name, "migration.sql"), "utf8");
      await database.executeScript(`BEGIN IMMEDIATE;\n${sql}\nPRAGMA user_version = ${index + 1};\nCOMMIT;`);
    }
  } finally {
    await database.dispose();
  }
}
