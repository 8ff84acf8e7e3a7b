import type { Database } from "./database";
import { Prisma } from "./generated/client";

/** Keeps a statement under SQLite's bound on parameters. */
const ROWS_AT_ONCE = 1000;

type Row = Record<string, string | null>;

/** Prisma upserts one row a statement, and each statement waits for the disk. Both databases take this SQL. */
export async function upsertRows(
  database: Database,
  table: Prisma.ModelName,
  key: string[],
  rows: Row[],
): Promise<void> {
  const quoted = (names: string[]): string[] => names.map((name) => `"${name}"`);
  const columns = Object.keys(rows[0] ?? {});
  const updates = quoted(columns.filter((name) => !key.includes(name))).map((name) => `${name} = excluded.${name}`);
  const into = Prisma.raw(`"${table}" (${quoted(columns).join()})`);
  const onConflict = Prisma.raw(`(${quoted(key).join()}) DO UPDATE SET ${updates.join()}`);
  for (let first = 0; first < rows.length; first += ROWS_AT_ONCE) {
    const values = rows
      .slice(first, first + ROWS_AT_ONCE)
      .map((row) => Prisma.sql`(${Prisma.join(columns.map((name) => row[name]))})`);
    await database.$executeRaw`INSERT INTO ${into} VALUES ${Prisma.join(values)} ON CONFLICT ${onConflict}`;
  }
}
