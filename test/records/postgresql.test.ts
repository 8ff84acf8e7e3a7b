import { readFileSync } from "node:fs";
import pg from "pg";
import { afterAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { schemaDiff } from "../../scripts/schema-diff.js";
import { AlarmRecords } from "../../server/storage/records/alarm-records";
import { MachineStates } from "../../server/storage/records/machine-states";
import { LOCKS, openPostgresql } from "../../server/storage/records/postgresql";
import { serveInside } from "../support/inner-server";
import { PUMP, RIG } from "../support/machines";
import { needs } from "../support/needs";
import { ask, startPostgresql } from "../support/postgresql";
import { whirlwatch } from "../support/processes";
import { scratchFolder } from "../support/scratch";
import { gateway, rows } from "../support/server";
import { callerOf } from "../support/sign-in";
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

test("a LATIN1 database is named at the start and by doctor, and refuses only the writes that it cannot hold", async () => {
  const database = await server.newDatabase("LATIN1");
  const machines = scratchFolder({ "rig.yaml": RIG, "pump.yaml": `${PUMP}name: Насос\n` });
  const before = await serveInside({ database, machines });
  expect(before.logged).toContainEqual(expect.stringContaining("has the encoding LATIN1"));
  expect((await whirlwatch("doctor", "--data", scratchFolder(), "--database", database)).stdout).toMatch(
    /warning.*encoding LATIN1/,
  );

  const { get, call } = callerOf(before.url);
  const publish = await gateway(before.brokerUrl);
  const listed = async (from) => (await from("/api/alarms")).filter(({ rule }) => rule === "critical-speed");
  const start = Date.now() - 60_000;
  await publish("rig", rows(start, 5, { speed: 97, feed: 200e3 }));
  await expect.poll(() => listed(get)).toHaveLength(1);
  const [{ id }] = await listed(get);
  expect(await call("POST", `/api/alarms/${id}/acknowledge`, { comment: "it’s seen" })).toMatchObject({
    status: 400,
    body: { error: expect.stringMatching(/is done, but.*LATIN1/) },
  });
  await publish("rig", [
    ...rows(start + 5000, 15, { speed: 40, feed: 200e3 }),
    ...rows(start + 20_000, 5, { speed: 97, feed: 200e3 }),
  ]);
  await expect.poll(() => listed(get)).toHaveLength(2);
  const [{ id: later }] = await listed(get);
  expect((await call("POST", `/api/alarms/${later}/acknowledge`, { comment: "seen" })).status).toBe(200);
  const problems = async () => (await get("/api/status")).problems.join("\n");
  await expect
    .poll(problems)
    .toMatch(/refused 1 change to alarms.*LATIN1[^]*machine files is in force, and not saved.*LATIN1/);
  expect([(await get("/api/machines/pump")).name, await get("/api/machines/rig/versions")]).toMatchObject([
    "Насос",
    [{ version: 1 }],
  ]);
  await before.stop();

  const after = callerOf((await serveInside({ database, machines })).url);
  expect(await listed(after.get)).toMatchObject([{ state: "acknowledged" }, { id, state: "cleared" }]);
});

test("among workers, an alarm that the database refuses is announced all the same", async () => {
  const database = await open(await server.newDatabase("LATIN1"));
  const announce = (_, { id }) => database.setting.create({ data: { name: id, value: "announced" } });
  const alarms = new AlarmRecords(database, announce);
  alarms.save({ ...alarm("one"), advice: "Стоп" }, RAISED);
  alarms.save(alarm("two"), { ...RAISED, comment: "it’s seen" });
  alarms.save(alarm("three"), RAISED);
  await alarms.flush();
  const counts = await Promise.all(
    [database.setting, database.alarm, database.alarmChange].map((table) => table.count()),
  );
  expect([counts, alarms.hasUnsaved("rig"), await alarms.list({})]).toMatchObject([[3, 2, 1], false, { length: 3 }]);
});

test("a machine's state is saved in any encoding", async () => {
  const states = new MachineStates(await open(await server.newDatabase("LATIN1")), "tool", z.string());
  await states.save([["rig", "Bob’s 🔧"]]);
  expect(await states.load(() => true)).toEqual(new Map([["rig", "Bob’s 🔧"]]));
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
