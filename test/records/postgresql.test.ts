import { readFileSync } from "node:fs";
import pg from "pg";
import { afterAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { schemaDiff } from "../../scripts/schema-diff.js";
import { AlarmRecords } from "../../server/storage/records/alarm-records";
import { LOCKS, openPostgresql } from "../../server/storage/records/postgresql";
import { serveInside } from "../support/inner-server";
import { needs } from "../support/needs";
import { ask, startPostgresql } from "../support/postgresql";
import { alarm, RAISED } from "./alarms";

needs("postgres", "initdb");

let server;
beforeEach(async () => void (server ??= await startPostgresql()));
afterAll(() => server?.remove());

async function open(url) {
  const database = await openPostgresql(url);
  onTestFinished(() => database.$disconnect());
  return database;
}

test("the migrations build the database that the schema describes, also when workers start at once", async () => {
  const shape = `
    SELECT concat_ws(' ', table_name, column_name, data_type, is_nullable, column_default) AS fact
      FROM information_schema.columns WHERE table_schema = 'public' AND table_name <> 'format'
    UNION SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
    UNION SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f' ORDER BY 1`;
  const [fresh, migrated] = [await server.newDatabase(), await server.newDatabase()];
  await ask(fresh, await schemaDiff("postgresql", undefined, readFileSync("prisma/schema.prisma", "utf8")));
  await Promise.all([open(migrated), open(migrated), open(migrated)]);
  const facts = await ask(fresh, shape);
  expect(facts.length).toBeGreaterThan(20);
  expect(await ask(migrated, shape)).toEqual(facts);
});

test("a later release's database, or a missing one, is refused by name and without its password", async () => {
  const url = await server.newDatabase();
  await open(url);
  await ask(url, "UPDATE format SET version = 99");
  const place = url.replace("whirlwatch@", "");
  await expect(open(url.replace("@", ":secret@"))).rejects.toThrow(`${place} is in format 99`);
  await expect(open(`${url}x`)).rejects.toThrow(`--database: cannot open ${place}x: database`);
});

test("text with a NUL in it, which PostgreSQL cannot hold, does not block the alarms", async () => {
  const alarms = new AlarmRecords(await open(await server.newDatabase()));
  alarms.save(alarm("one"), { ...RAISED, comment: "a\0b" });
  expect(await alarms.changes({ limit: 1 })).toMatchObject([{ comment: "a\uFFFDb" }]);
});

test("a second lone server on one database is refused, and told how to share it", async () => {
  const database = await server.newDatabase();
  await serveInside({ database });
  await expect(serveInside({ database })).rejects.toThrow("give each of them --broker and --influx");
});

test("a lone server that was cut off, and finds another in its place, says so", async () => {
  const database = await server.newDatabase();
  const { url } = await serveInside({ database });
  const other = new pg.Client(database);
  await other.connect();
  onTestFinished(() => other.end());
  // It queues for the lock, and so has it the moment that the server's session ends.
  const taken = other.query(`SELECT pg_advisory_lock(${LOCKS.space}, ${LOCKS.member})`);
  await expect.poll(() => ask(database, "SELECT FROM pg_locks WHERE NOT granted")).toHaveLength(1);
  await ask(database, "SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory' AND granted");
  await taken;
  const problems = async () => (await (await fetch(`${url}/api/status`)).json()).problems;
  await expect.poll(problems).toEqual([expect.stringContaining("both raise each alarm")]);
});
