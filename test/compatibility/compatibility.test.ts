import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { expect, test } from "vitest";
import { openDestination } from "../../server/services/imports/destination";
import { serveInside } from "../support/inner-server";
import { whirlwatch } from "../support/processes";
import { scratchFolder } from "../support/scratch";
import { serve } from "../support/server";
import { digestsOf, expectWhole, FIXTURES, unpack } from "./fixtures";

test.each(FIXTURES)("the data folder in %s opens whole, and so does its backup", async (fixture) => {
  const { data, backup, expected } = unpack(fixture);
  await expectWhole(await serve({ data, machines: null }), expected);
  if (!backup) return;
  const restored = scratchFolder();
  expect(await whirlwatch("restore", backup, "--data", restored)).toMatchObject({ status: 0 });
  await expectWhole(await serve({ data: restored, machines: null }), expected);
});

test("a flipped version digit and a torn tail in an earlier release's journal stop no start, and are counted", async () => {
  const { data, expected } = unpack("3-journal-of-json-lines.zip");
  const path = join(data, "journal", "000000000001.log");
  const [, commit] = readFileSync(path, "utf8").split("\n");
  writeFileSync(path, `whirlwatch journal 6\n${commit}\n${commit.slice(0, -5)}`);
  const { url, logged } = await serveInside({ data });
  await expect.poll(() => readdirSync(join(data, "journal"))).toContainEqual(expect.stringMatching(/\.damaged$/));
  const headers = { authorization: `Bearer ${expected.token}` };
  expect(await (await fetch(`${url}/metrics`, { headers })).text()).toContain("whirlwatch_samples_lost_total 1\n");
  expect(logged).toContainEqual(expect.stringContaining("Part of the journal was damaged"));
});

/** Each leaves one file as a later release would, if it crashed with its last change still in a log. */
const NEWER = {
  async "records.sqlite"(path) {
    const other = join(scratchFolder(), "records.sqlite");
    const database = await new PrismaLibSql({ url: `file:${other}` }).connect();
    await database.executeScript("PRAGMA journal_mode = WAL; PRAGMA user_version = 999");
    for (const ending of ["", "-wal"]) copyFileSync(other + ending, path + ending);
    await database.dispose();
  },
  async "series.duckdb"(path) {
    const database = await DuckDBInstance.create(path);
    const connection = await database.connect();
    await connection.run("PRAGMA disable_checkpoint_on_shutdown; UPDATE format SET version = 999");
    connection.closeSync();
    database.closeSync();
  },
  "journal/000000000099.log": (path) => writeFileSync(path, "whirlwatch journal 999\nwho knows\n"),
  "imports/next.log": (path) => writeFileSync(path, "whirlwatch journal 999\nwho knows\n"),
};

test.each(Object.keys(NEWER))("with a later format in %s, no byte of the folder changes", async (name) => {
  // In the oldest, every other file is due for an upgrade.
  const { data } = unpack(FIXTURES[0]);
  mkdirSync(join(data, "imports"));
  await NEWER[name](join(data, name));
  const before = digestsOf(data);

  const refusal = `${join(data, name)} is in format 999`;
  await expect(serveInside({ data })).rejects.toThrow(refusal);
  await expect(openDestination({ data })).rejects.toThrow(refusal);
  expect(digestsOf(data)).toEqual(before);
});
