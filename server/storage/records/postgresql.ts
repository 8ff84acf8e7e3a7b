import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { causeOf, codeOf, InputError } from "../../lib/errors";
import { withoutCredentials } from "../../lib/network";
import { SECOND, type Micros } from "../../lib/time";
import type { Database } from "./client";
import { PrismaClient } from "./generated/postgresql/client";
import { migrationsAfter } from "./migrations";

/** Keys of advisory locks. The first is "whrl" in ASCII, and goes with each of the others. */
export const LOCKS = { space: 0x7768726c, member: 1_000_000, migration: 1_000_001, stoodDown: 1_000_002 };

/** For `idle_session_timeout`. */
const OLDEST_VERSION = 14;
const NO_SUCH_TABLE = "42P01";

export const connectionOptionsOf = (url: string): pg.ClientConfig => ({
  connectionString: url,
  application_name: "whirlwatch",
  connectionTimeoutMillis: 5000,
});

/** Fit for a log or a screen. */
export const placeOf = (url: string): string => withoutCredentials(url) + new URL(url).pathname;

/** Undefined if a database in this encoding holds any text. SQL_ASCII keeps the bytes as they come. */
export function encodingProblem(url: string, encoding: string): { text: string; remedy: string } | undefined {
  if (encoding === "UTF8" || encoding === "SQL_ASCII") return undefined;
  return {
    text: `${placeOf(url)} has the encoding ${encoding}, so it refuses any comment, name or alarm with a character outside that`,
    remedy: "Move the records to a database that was made with ENCODING 'UTF8'.",
  };
}

export async function openPostgresql(url: string, onWarning?: (warning: string) => void): Promise<Database> {
  const encoding = await migrate(url).catch((error: unknown) => {
    throw error instanceof InputError
      ? error
      : new InputError(`--database: cannot open ${placeOf(url)}: ${causeOf(error)}`);
  });
  const problem = encodingProblem(url, encoding);
  if (problem) onWarning?.(`${problem.text}. ${problem.remedy}`);
  const adapter = new PrismaPg({ ...connectionOptionsOf(url), query_timeout: 15_000, allowExitOnIdle: true });
  const client = new PrismaClient({ adapter, errorFormat: "minimal" }).$extends({
    query: { $allOperations: ({ args, query }) => query(withoutNul(args)) },
  });
  // Both clients are made from the same models.
  return client as unknown as Database;
}

/** The table `format` holds the number of migrations that the database has had. Gives its encoding. */
function migrate(url: string): Promise<string> {
  return withSession(url, async ({ client, numberFrom, encoding }) => {
    // Workers may start at the same moment.
    await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${LOCKS.space}, ${LOCKS.migration})`);
    await client.query("CREATE TABLE IF NOT EXISTS format AS SELECT 0 AS version");
    const format = await numberFrom("SELECT version FROM format");
    for (const sql of await migrationsAfter(format, "postgresql", placeOf(url))) {
      await client.query(`${sql}\nUPDATE format SET version = version + 1`);
    }
    await client.query("COMMIT");
    return encoding;
  });
}

/** Changes nothing. Each of `rows` is a table, perhaps with a condition, and one that is not there yet has none. */
export function inspectPostgresql(
  url: string,
  rows: string[],
): Promise<{ format: number; counts: number[]; time: Micros; encoding: string }> {
  return withSession(url, async ({ numberFrom, encoding }) => {
    const orNone = (sql: string): Promise<number> =>
      numberFrom(sql).catch((error: unknown) => {
        if (codeOf(error) === NO_SUCH_TABLE) return 0;
        throw error;
      });
    const counts: number[] = [];
    for (const each of rows) counts.push(await orNone(`SELECT count(*) FROM ${each}`));
    const format = await orNone("SELECT version FROM format");
    return { format, counts, encoding, time: SECOND * (await numberFrom("SELECT extract(epoch FROM now())")) };
  });
}

interface Session {
  client: pg.Client;
  encoding: string;
  numberFrom: (sql: string) => Promise<number>;
}

async function withSession<Result>(url: string, task: (session: Session) => Promise<Result>): Promise<Result> {
  const client = new pg.Client(connectionOptionsOf(url)).on("error", () => undefined);
  const numberFrom = async (sql: string): Promise<number> =>
    Number((await client.query<[unknown]>({ text: sql, rowMode: "array" })).rows[0]?.[0] ?? 0);
  try {
    await client.connect();
    const version = Math.floor((await numberFrom("SHOW server_version_num")) / 10_000);
    if (version < OLDEST_VERSION)
      throw new Error(`it is PostgreSQL ${version}, and ${OLDEST_VERSION} or later is needed`);
    const { rows } = await client.query<{ server_encoding: string }>("SHOW server_encoding");
    return await task({ client, numberFrom, encoding: rows[0]?.server_encoding ?? "" });
  } finally {
    await client.end();
  }
}

/** PostgreSQL refuses text with a NUL in it, whatever its encoding. */
function withoutNul<Value>(value: Value): Value {
  if (typeof value === "string") return value.replaceAll("\0", "\uFFFD") as Value;
  if (Array.isArray(value)) return value.map(withoutNul) as Value;
  if (value === null || typeof value !== "object" || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withoutNul(part)])) as Value;
}
