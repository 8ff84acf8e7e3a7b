import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { expect, onTestFinished, test } from "vitest";
import { schemaDiff } from "../../scripts/schema-diff.js";
import { heldValuesSchema } from "../../server/core/monitor/held-values";
import { AlarmRecords } from "../../server/storage/records/alarm-records";
import { openDatabase } from "../../server/storage/records/database";
import { MachineStates } from "../../server/storage/records/machine-states";
import { scratchFolder } from "../support/scratch";
import { alarm } from "./alarms";

const newPath = () => join(scratchFolder(), "records #1 of 100%.sqlite");

async function open(path = newPath()) {
  const database = await openDatabase(path);
  onTestFinished(() => database.$disconnect());
  return { path, database, alarms: new AlarmRecords(database) };
}

test("the migrations build the database that the schema describes", async () => {
  const shape = `
    SELECT t.name AS owner, 'column', c.name, c.type || c."notnull" || c.pk || ifnull(c.dflt_value, '') FROM sqlite_schema t, pragma_table_info(t.name) c
    UNION SELECT t.name, 'key', k."from", k."table" || k."to" || k.on_delete FROM sqlite_schema t, pragma_foreign_key_list(t.name) k
    UNION SELECT tbl_name, 'index', name, sql FROM sqlite_schema WHERE type = 'index'`;
  const fresh = await new PrismaLibSql({ url: ":memory:" }).connect();
  await fresh.executeScript(await schemaDiff("sqlite", undefined, readFileSync("prisma/schema.prisma", "utf8")));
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

test("alarms and held values in the first format open whole", async () => {
  const path = newPath();
  const first = await new PrismaLibSql({ url: pathToFileURL(path).href }).connect();
  await first.executeScript(`${readFileSync("prisma/migrations/0001_machines_and_alarms/sqlite.sql", "utf8")}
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
