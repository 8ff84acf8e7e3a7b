import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { expect, onTestFinished, test } from "vitest";
import { schemaDiff } from "../../scripts/schema-diff.js";
import { heldValuesSchema } from "../../server/monitor/held-values";
import { AlarmRecords } from "../../server/records/alarm-records";
import { openDatabase, remembered } from "../../server/records/database";
import { MachineRecords } from "../../server/records/machine-records";
import { MachineStates } from "../../server/records/machine-states";
import { scratchFolder } from "../support/scratch";

const newPath = () => join(scratchFolder(), "records #1 of 100%.sqlite");

async function open(path = newPath()) {
  const database = await openDatabase(path);
  onTestFinished(() => database.$disconnect());
  return { path, database, machines: new MachineRecords(database), alarms: new AlarmRecords(database) };
}

const RAISED = { kind: "raised", time: 1 };
const alarm = (id, more) => ({
  id,
  machine: "rig",
  rule: "buckling",
  priority: "medium",
  peakPriority: "high",
  state: "unacknowledged",
  message: "Feed '); --",
  advice: "Ease it",
  raisedAt: 1766300000_123456,
  clearedAt: null,
  acknowledgedAt: null,
  acknowledgedBy: null,
  announced: true,
  partOf: null,
  ...more,
});

test("the migrations build the database that the schema describes", async () => {
  const shape = `
    SELECT t.name AS owner, 'column', c.name, c.type || c."notnull" || c.pk || ifnull(c.dflt_value, '') FROM sqlite_schema t, pragma_table_info(t.name) c
    UNION SELECT t.name, 'key', k."from", k."table" || k."to" || k.on_delete FROM sqlite_schema t, pragma_foreign_key_list(t.name) k
    UNION SELECT tbl_name, 'index', name, sql FROM sqlite_schema WHERE type = 'index'`;
  const fresh = await new PrismaLibSql({ url: ":memory:" }).connect();
  await fresh.executeScript(await schemaDiff(undefined, readFileSync("prisma/schema.prisma", "utf8")));
  const { rows } = await fresh.queryRaw({ sql: shape, args: [], argTypes: [] });

  const migrated = await (await open()).database.$queryRawUnsafe(shape);
  expect(rows.length).toBeGreaterThan(20);
  expect(migrated.map(Object.values)).toEqual(rows);
});

test("a file from a later release, or one that is no database, is refused by name", async () => {
  const { path, database } = await open();
  await database.$executeRawUnsafe("PRAGMA user_version = 99");
  await expect(openDatabase(path)).rejects.toThrow(`${path} is in format 99`);

  const other = newPath();
  writeFileSync(other, "not a database ".repeat(100));
  await expect(openDatabase(other)).rejects.toThrow(`cannot open ${other}`);
});

test("each change to a machine is a version, and a retired machine keeps them", async () => {
  const { database, machines } = await open();
  for (const text of ["first", "first", "second"]) await machines.save([{ id: "rig", text: text }], 1);
  expect(await machines.current()).toEqual(new Map([["rig", { text: "second", savedBy: null }]]));
  await machines.retire("rig", 2);
  expect(await machines.current()).toEqual(new Map());
  await machines.save([{ id: "rig", text: "second" }], 3);
  expect([(await machines.current()).size, await database.machineVersion.count()]).toEqual([1, 2]);
});

test("alarms and settings open again as they were last saved", async () => {
  const before = await open();
  await before.machines.save([{ id: "rig", text: "" }], 1);
  await remembered(before.database, "id", "first");
  const [old, cleared] = [
    alarm("old", { raisedAt: 5 }),
    alarm("new", { state: "cleared", clearedAt: 9, acknowledgedAt: 8 }),
  ];
  for (const change of [old, alarm("new"), cleared]) before.alarms.save(change, RAISED);
  await before.alarms.flush();

  const { database, alarms } = await open(before.path);
  expect(await alarms.list({})).toEqual([cleared, old]);
  expect(await alarms.list({ open: true })).toEqual([old]);
  expect(await alarms.list({ after: "new" })).toEqual([old]);
  expect([await alarms.list({ from: 10 }), await alarms.list({ to: 6 })]).toEqual([[old], [old]]);
  expect(await alarms.list({ machine: "saw" })).toEqual([]);
  expect(await remembered(database, "id", "second")).toBe("first");
});

test("alarms and held values in the first format open whole", async () => {
  const path = newPath();
  const first = await new PrismaLibSql({ url: pathToFileURL(path).href }).connect();
  await first.executeScript(`${readFileSync("prisma/migrations/0001_machines_and_alarms/migration.sql", "utf8")}
    INSERT INTO Machine VALUES ('rig', NULL);
    INSERT INTO Alarm VALUES ('old', 'rig', 'buckling', 'medium', 'high', 'acknowledged', 'Why', 'How', 5, NULL, 7);
    INSERT INTO Setting VALUES ('heldValues', '{"rig":{"rods":{"value":3,"standIn":2}}}');
    PRAGMA user_version = 1;`);
  await first.dispose();
  const { database, alarms } = await open(path);
  expect(await new MachineStates(database, "heldValues", heldValuesSchema).load(() => true)).toEqual(
    new Map([["rig", { rods: { value: 3, standIn: 2 } }]]),
  );
  expect(await alarms.list({ open: true })).toEqual([
    alarm("old", { state: "acknowledged", message: "Why", advice: "How", raisedAt: 5, acknowledgedAt: 7 }),
  ]);
});

test("paging gives every alarm once, also those that were raised in the same instant", async () => {
  const { machines, alarms } = await open();
  await machines.save([{ id: "rig", text: "" }], 1);
  for (const id of ["b", "a", "c"]) alarms.save(alarm(id), RAISED);
  const pageAfter = async (after) => (await alarms.list({ after, limit: 2 })).map(({ id }) => id);
  expect([await pageAfter(undefined), await pageAfter("b"), await pageAfter("c")]).toEqual([["a", "b"], ["c"], []]);
});

test("an alarm that cannot be saved is reported, and saved once it can be", async () => {
  const { database, alarms } = await open();
  await database.$executeRawUnsafe("PRAGMA query_only = ON");
  alarms.save(alarm("one"), RAISED);
  await alarms.flush();
  expect(alarms.problems()).toEqual([expect.stringContaining("not being saved")]);
  await database.$executeRawUnsafe("PRAGMA query_only = OFF");
  expect([await alarms.find("one"), alarms.problems()]).toEqual([alarm("one"), []]);
  expect(await alarms.changes({ limit: 9 })).toMatchObject([{ alarm: "one", kind: "raised", by: null }]);
});
