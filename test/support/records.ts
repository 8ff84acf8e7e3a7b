import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { openRecords } from "../../server/storage/records/database";
import { ask } from "./postgresql";
import { scratchFolder } from "./scratch";

/** The records of this data folder, or of this test if it runs `on-postgresql.ts`. */
export async function openTestRecords(data = scratchFolder()) {
  const database = await openRecords({ data, database: process.env.WHIRLWATCH_DATABASE });
  onTestFinished(() => database.$disconnect());
  return database;
}

/** As on a full disk. Gives the way to end that. */
export async function refuseWrites(database) {
  const run = (sql) => database.$executeRawUnsafe(sql);
  if (!process.env.WHIRLWATCH_DATABASE) {
    await run("PRAGMA query_only = ON");
    return () => run("PRAGMA query_only = OFF");
  }
  await run("CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'no room'; END $$");
  for (const {
    name,
  } of await database.$queryRaw`SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public'`) {
    await run(`CREATE TRIGGER refuse BEFORE INSERT OR UPDATE OR DELETE ON "${name}" EXECUTE FUNCTION refuse()`);
  }
  return () => run("DROP FUNCTION refuse CASCADE");
}

/** All that a server has stored, as text. */
export async function storedTextOf(data) {
  const url = process.env.WHIRLWATCH_DATABASE;
  const tables = url ? await ask(url, "SELECT schema_to_xml('public', true, true, '') AS text") : [];
  const files = readdirSync(data).filter((name) => name.startsWith("records"));
  return [...tables.map(({ text }) => text), ...files.map((name) => readFileSync(join(data, name), "latin1"))].join();
}
