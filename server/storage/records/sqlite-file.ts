import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";

const BUSY_MS = 5000;

/** Runs one statement on the records, which it knows as `records`, and changes no byte of them. */
async function askOnly(path: string, sql: string): Promise<unknown> {
  // The adapter cannot open a file for reading only, but it can attach one so.
  const database = await new PrismaLibSql({ url: ":memory:", timeout: BUSY_MS }).connect();
  const ask = async (text: string): Promise<unknown> =>
    (await database.queryRaw({ sql: text, args: [], argTypes: [] })).rows[0]?.[0];
  try {
    await ask(`ATTACH ${quoted(`${pathToFileURL(path).href}?mode=ro`)} AS records`);
    return await ask(sql).finally(() => ask("DETACH records"));
  } finally {
    await database.dispose();
  }
}

const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** The number of migrations that the records have had. */
export async function recordsFormat(path: string): Promise<number> {
  return existsSync(path) ? Number(await askOnly(path, "PRAGMA records.user_version")) : 0;
}

/** `rows` is a table, perhaps with a condition. One that an older format lacks has none. */
export async function countRows(path: string, rows: string): Promise<number> {
  return Number(await askOnly(path, `SELECT count(*) FROM records.${rows}`).catch(() => 0));
}

/** Writes the records, as they are at one moment, to a new file. A server may go on using them. */
export async function copyRecords(path: string, copy: string): Promise<void> {
  await askOnly(path, `VACUUM records INTO ${quoted(copy)}`);
}
