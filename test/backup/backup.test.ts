import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { InputError } from "../../server/lib/errors";
import { systemClock } from "../../server/lib/time";
import { backUp } from "../../server/storage/backup/backup";
import { keepingParts } from "../../server/storage/backup/hold";
import { restore } from "../../server/storage/backup/restore";
import { packSamples } from "../../server/storage/packed-rows";
import { openDuckDb } from "../../server/storage/series/duckdb/store";
import { digestsOf, expectWhole, FIXTURES, unpack } from "../compatibility/fixtures";
import { serveInside } from "../support/inner-server";
import { busyGateway } from "../support/plant";
import { whirlwatch } from "../support/processes";
import { scratchFile, scratchFolder } from "../support/scratch";
import { serve } from "../support/server";

const order = { clock: systemClock, signal: new AbortController().signal };
const refusal = (words) => ({ status: 2, stderr: expect.stringContaining(words) });

test("a backup of a server under load gives back all that was acknowledged, and replaces nothing unasked", async () => {
  const { data, expected } = unpack(FIXTURES.at(-1));
  const server = await serve({ data, machines: null });
  const load = busyGateway(server.broker.replace("//", `//gateway:${encodeURIComponent(expected.device.password)}@`));
  await load.progress();
  load.sendMore(20_000);
  const acknowledged = load.acknowledged;
  const file = join(scratchFolder(), "night.zip");
  expect(await whirlwatch("backup", file, "--data", data)).toMatchObject({ status: 0, stderr: "" });
  expect([readdirSync(dirname(file)), statSync(file).mode & 0o777]).toEqual([["night.zip"], 0o600]);

  expect(await whirlwatch("restore", file, "--data", data, "--replace")).toMatchObject(refusal("Stop it first"));
  await load.finish();
  expect(await server.stop()).toBe(0);
  const before = digestsOf(data);
  expect(await whirlwatch("restore", file, "--data", data)).toMatchObject(refusal("holds data already"));
  const { stdout } = await whirlwatch("restore", file, "--data", data, "--replace");
  expect(digestsOf(/held is in (.*)\. Delete/.exec(stdout)[1])).toEqual(before);
  expect(statSync(join(data, "records.sqlite")).mode & 0o777).toBe(0o600);

  const { get } = await expectWhole(await serve({ data, machines: null }), expected);
  const since = new Date(Date.now() - 2 * 3_600_000).toISOString();
  const power = async () => (await get(`/api/machines/pump/series?channel=power&from=${since}&points=1`)).points[0];
  await expect.poll(async () => (await power())?.count).toBeGreaterThanOrEqual(acknowledged / 2);
  // It counts 1, 2, 3…, so none is missing between.
  const { count, max } = await power();
  expect(count).toBe(max);
});

test("a stopped server's backup holds its journal, and leaves even the oldest release's folder as it was", async () => {
  const { data, expected } = unpack(FIXTURES[0]);
  const [file, restored] = [join(scratchFolder(), "old.zip"), join(scratchFolder(), "new", "data")];
  const before = digestsOf(data);
  await backUp({ ...order, data, file });
  expect(digestsOf(data)).toEqual(before);
  await expect(backUp({ ...order, data, file })).rejects.toThrow("exists already");
  await expect(backUp({ ...order, data: scratchFolder(), file })).rejects.toThrow("nothing to back up");

  // As a restore leaves it, if the power fails while it moves files.
  mkdirSync(join(restored, "restore-unfinished"), { recursive: true });
  await expect(serveInside({ data: restored })).rejects.toThrow("was cut short");
  await restore({ ...order, data: restored, file });
  await expectWhole(await serve({ data: restored, machines: null }), expected);
});

test("a part that expires during a backup stays until the backup is over", async () => {
  const data = scratchFolder();
  const store = await openDuckDb(data);
  const parts = () => readdirSync(join(data, "series"));
  await store.write(packSamples([{ machine: "rig", time: 1, values: { speed: 1 } }]));
  const expire = () => store.expire({ points: 1e9 });
  await keepingParts(data, expire, order.signal);
  expect(parts()).toHaveLength(1);
  await expire();
  expect(parts()).toEqual([]);
  await store.close();
});

test("a backup that is cut short, damaged or of a later format is refused, and the folder keeps its data", async () => {
  const { data, backup } = unpack(FIXTURES.at(-1));
  const whole = readFileSync(backup);
  const files = unzipSync(whole);
  const manifest = JSON.parse(Buffer.from(files["whirlwatch-backup.json"]));
  const remade = (changes, more) =>
    zipSync(
      { ...files, ...more, "whirlwatch-backup.json": strToU8(JSON.stringify({ ...manifest, ...changes })) },
      { level: 0 },
    );
  const flipped = (offset) => whole.map((byte, index) => (index === offset ? byte ^ 1 : byte));
  const journal = manifest.files.find((name) => name.endsWith(".log"));
  const before = digestsOf(data);

  for (const [bytes, words] of [
    [whole.subarray(0, -1), "is cut short"],
    [whole.subarray(0, whole.length / 2), "is cut short"],
    ["", "is cut short"],
    [flipped(200), "is damaged, in records.sqlite"],
    [flipped(whole.indexOf("PAR1") + 20), "parquet: its checksum is wrong"],
    [flipped(whole.lastIndexOf("series.duckdb.wal")), "series.duckdb.wal: it is missing"],
    [zipSync({ "notes.txt": strToU8("hello") }), "is no backup of whirlwatch"],
    [remade({ format: 2, files: "of another shape" }), "is in format 2"],
    [remade({ files: ["journal/../../elsewhere"] }), "is wrong at files.0"],
    [remade({}, { [journal]: strToU8("whirlwatch journal 999\n") }), `bad.zip: ${journal} is in format 999`],
  ]) {
    const error = await restore({ ...order, data, replace: true, file: scratchFile("bad.zip", bytes) }).catch(
      (thrown) => thrown,
    );
    expect([error instanceof InputError, error.message]).toEqual([true, expect.stringContaining(words)]);
  }
  expect(digestsOf(data)).toEqual(before);
  expect(existsSync(join(data, "restore-unpacking"))).toBe(false);
});
