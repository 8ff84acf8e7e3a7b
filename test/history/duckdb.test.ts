import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { DAY, HOUR, MINUTE, SECOND } from "../../server/lib/time";
import { packSamples } from "../../server/storage/packed-rows";
import { openDuckDb } from "../../server/storage/series/duckdb/store";
import { scratchFolder } from "../support/scratch";

const T = Date.UTC(2026, 2, 14) * 1000;

const speed = (offset, value, machine = "rig") => ({ machine, time: T + offset, values: { speed: value } });
const query = (from, to, bucketWidth = to - from) => ({
  machine: "rig",
  channel: "speed",
  from: T + from,
  to: T + to,
  bucketWidth,
});
const samplesOf = (store, limit = 1e4) =>
  store.firstSamples({ machine: "rig", channels: ["speed"], from: 0, to: 2 * T }, limit);

async function open(data, options) {
  const store = await openDuckDb(data, options);
  onTestFinished(store.close);
  return store;
}

/** What a query should give, from a map of times to values. */
function reduced(points, { from, to, bucketWidth }) {
  const buckets = new Map();
  for (const [time, value] of [...points].sort(([a], [b]) => a - b)) {
    if (time < from || time >= to) continue;
    const start = time - ((time - from) % bucketWidth);
    buckets.set(start, [...(buckets.get(start) ?? []), value]);
  }
  return [...buckets].map(([time, values]) => ({
    time,
    min: Math.min(...values),
    max: Math.max(...values),
    mean: values.reduce((sum, value) => sum + value) / values.length,
    count: values.length,
  }));
}

test("late, repeated and overwritten points count once, in the points and in the rollups, across restarts", async () => {
  // A name that DuckDB could take for a pattern, a partition or the end of a string.
  const data = join(scratchFolder(), "it's [a]*=b");
  mkdirSync(data);
  const offset = fc
    .tuple(fc.constantFrom(0, HOUR - MINUTE, 3 * DAY, 40 * DAY), fc.nat(15))
    .map(([start, step]) => start + step * 10 * SECOND);
  const sample = fc.tuple(offset, fc.nat(3), fc.constantFrom("rig", "rig", "saw")).map((row) => speed(...row));
  const points = new Map();
  let store;
  for (const [index, batch] of fc.sample(fc.array(sample, { minLength: 3, maxLength: 9 }), 60).entries()) {
    if (index % 25 === 0) {
      await store?.close();
      store = await open(data, { pointsInPart: 12, mostPointsRead: 0 });
    }
    await store.write(packSamples(batch));
    for (const { machine, time, values } of batch) if (machine === "rig") points.set(time, values.speed);
    const questions = [
      query(15 * SECOND, 40 * DAY + 95 * SECOND),
      query(-DAY, 41 * DAY, 6 * HOUR),
      query(0, 41 * DAY, MINUTE),
      query(7, 4 * DAY, 25 * SECOND),
    ];
    const asked = questions[index % questions.length];
    expect(await store.read(asked)).toEqual(reduced(points, asked));
  }
  const inOrder = [...points].sort(([a], [b]) => a - b).map(([time, speed]) => ({ time, values: { speed } }));
  expect(await samplesOf(store)).toEqual(inOrder);
  expect(await samplesOf(store, 30)).toEqual(inOrder.slice(0, 30));
});

test("a long query takes each minute whole, into the bucket of its first point; a short one is exact", async () => {
  const data = scratchFolder();
  const counts = async (options) => {
    const store = await open(data, { pointsInPart: 1, ...options });
    await store.write(packSamples(Array.from({ length: 300 }, (_, second) => speed(second * SECOND, second))));
    await store.write(packSamples([]));
    const buckets = await store.read(query(10 * SECOND, 290 * SECOND, 100 * SECOND));
    await store.close();
    return buckets.map(({ count }) => count);
  };
  expect(await counts({})).toEqual([100, 100, 80]);
  expect(await counts({ mostPointsRead: 299 })).toEqual([110, 120, 50]);
});

test("retention removes the points and their files, then the rollups; an import of that time still counts once", async () => {
  const data = scratchFolder();
  const store = await open(data);
  const minuteAt = (start) => Array.from({ length: 60 }, (_, second) => speed(start + second * SECOND, second));
  const [old, recent] = [minuteAt(0), minuteAt(10 * DAY)];
  const minutes = () => store.read(query(0, 11 * DAY, MINUTE));
  const whole = { min: 0, max: 59, mean: 29.5, count: 60 };

  for (const imported of [old.slice(20, 40), old, old]) {
    await store.write(packSamples([...imported, ...recent]));
    await store.expire({ points: T + DAY });
  }
  expect(await minutes()).toMatchObject([whole, whole]);
  expect(await store.read(query(0, MINUTE, SECOND))).toEqual([{ time: T, ...whole }]);
  expect(await samplesOf(store)).toEqual(recent.map(({ time, values }) => ({ time, values })));
  expect(readdirSync(join(data, "series"))).toEqual([expect.stringMatching(/^2026-03-24T/)]);

  await store.expire({ points: T + DAY, rollups: T + DAY });
  expect(await minutes()).toEqual([{ time: T + 10 * DAY, ...whole }]);
});

test("format 1 is converted whole, also after a try that was cut short", async () => {
  const data = scratchFolder({ "series.duckdb.new": "half a file" });
  const database = await DuckDBInstance.create(join(data, "series.duckdb"));
  const connection = await database.connect();
  // More than one part's worth, with the last of it only in DuckDB's log, as after a crash.
  await connection.run(`
    PRAGMA disable_checkpoint_on_shutdown;
    CREATE TABLE format AS SELECT 1 AS version;
    CREATE TABLE points (machine VARCHAR, channel VARCHAR, time BIGINT, value DOUBLE);
    INSERT INTO points SELECT 'rig', ['speed', 'feed'][1 + n % 2], ${T} + n // 2 * 100000, n // 2 FROM range(600000) t(n);
    INSERT INTO points VALUES ('rig', 'speed', ${T - 1}, -1)`);
  connection.closeSync();
  database.closeSync();
  expect(existsSync(join(data, "series.duckdb.wal"))).toBe(true);
  mkdirSync(join(data, "series"));
  writeFileSync(join(data, "series", "left-0123456789ab.parquet"), "half a part");

  const store = await open(data, { mostPointsRead: 0 });
  await store.write(packSamples([speed(0, 0)]));
  const all = { min: -1, max: 299_999, count: 300_001 };
  expect(await store.read(query(-DAY, DAY))).toMatchObject([all]);
  expect(await store.read({ ...query(0, DAY), channel: "feed" })).toMatchObject([{ mean: 149_999.5, count: 300_000 }]);
  expect((await samplesOf(store, 3)).map(({ values }) => values.speed)).toEqual([-1, 0, 1]);
  expect(readdirSync(join(data, "series"))).toHaveLength(3);

  await store.close();
  rmSync(join(data, "series.duckdb"));
  await expect(openDuckDb(data)).rejects.toThrow("series.duckdb is missing");
  expect(readdirSync(join(data, "series"))).toHaveLength(3);
});
