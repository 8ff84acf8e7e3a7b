import { getEventListeners } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { packSamples } from "../../server/storage/packed-rows";
import { openInflux } from "../../server/storage/series/influx/store";
import { RefusedWrite, StoreBusy } from "../../server/storage/series/series-store";
import { influxMock, TOKEN } from "../support/influx-mock";
import { needs } from "../support/needs";
import { influxd } from "../support/services";

needs("influxd");

const HOUR = 3600e6;
const T = Math.floor((Date.now() * 1000) / HOUR) * HOUR - HOUR;
const speed = (offset, value) => ({ machine: "rig", time: T + offset, values: { speed: value } });
const SETTINGS = { 1: {}, 2: { token: TOKEN, org: "the mine" }, 3: { token: TOKEN } };

function open(settings) {
  const store = openInflux({ database: "plant", ...settings });
  onTestFinished(() => store.close());
  const stored = async () => {
    const samples = await store.firstSamples({ machine: "rig", channels: ["speed"], from: 0, to: 2 * T }, 1000);
    return samples.map(({ values }) => values.speed);
  };
  return { ...store, stored };
}

async function mocked(version, settings) {
  const real = await (await influxd()).start();
  const mock = await influxMock(real.url, version);
  return { real, mock, store: open({ url: mock.url, ...SETTINGS[version], ...settings }) };
}

test("1.x takes a user and password, creates the database with its retention, and drops only what is past it", async () => {
  const { url } = await (await influxd({ needsPassword: true })).start();
  const password = "p@ss:w%rd";
  const q = `CREATE USER shift WITH PASSWORD '${password}' WITH ALL PRIVILEGES`;
  await fetch(`${url}/query?${new URLSearchParams({ q })}`, { method: "POST" });
  const as = (written) => open({ url: url.replace("//", `//shift:${written}@`), retentionHours: 48 });

  await expect(as("guess").write(packSamples([speed(0, 1)]))).rejects.toThrow("does not accept the credentials (401");
  const store = as("p%40ss:w%rd");
  await store.write(packSamples([speed(0, 20)]));
  await expect(store.write(packSamples([speed(-49 * HOUR, 1), speed(1, 20.1)]))).rejects.toThrow(/beyond retention/);
  expect(await store.stored()).toEqual([20, 20.1]);
  expect(store.place).toBe(`plant at ${url}`);
});

test.each([
  [
    2,
    "POST /api/v2/buckets",
    { orgID: "0a1b", name: "plant", retentionRules: [{ type: "expire", everySeconds: 7200 }] },
  ],
  [3, "POST /api/v3/configure/database", { db: "plant", retention_period: "2h" }],
])("version %i creates what is missing with its retention, once", async (version, route, json) => {
  const { mock, store } = await mocked(version, { retentionHours: 2 });
  await store.write(packSamples([speed(0, 1)]));
  await store.write(packSamples([speed(1, 2)]));
  expect(mock.requests.filter((request) => request.route === route)).toMatchObject([{ json }]);
  await expect(
    open({ url: mock.url, ...SETTINGS[version], token: "old" }).write(packSamples([speed(2, 3)])),
  ).rejects.toThrow("401");

  const other = open({ url: mock.url, ...SETTINGS[version], version: "1" });
  await expect(other.write(packSamples([speed(2, 3)]))).rejects.toThrow(version === 2 ? "--influx-version" : "401");
});

test.each([1, 2, 3])("version %i: each status has its rule", async (version) => {
  const { real, mock, store } = await mocked(version);
  const outcome = (samples) => store.write(packSamples(samples)).catch((error) => error);
  await store.write(packSamples([speed(0, 0)]));

  // These say nothing about the data, so it has to wait.
  for (const status of [400, 401, 403, 404, 408, 413, 422, 429, 500, 502, 503]) {
    mock.fault = () => [status, { error: "not now" }];
    const error = await outcome([speed(1, -1), speed(2, -1)]);
    expect([error.message, error instanceof RefusedWrite]).toEqual([
      expect.stringContaining(`${status} not now`),
      false,
    ]);
  }
  mock.fault = () => [429, {}, { "retry-after": "30" }];
  expect(await outcome([speed(1, -1)])).toEqual(new StoreBusy("429 {}", 30));

  mock.fault = ({ body }) => (body.split("\n").length > 2 ? [413, { error: "too large" }] : undefined);
  expect(await outcome([1, 2, 3, 4, 5].map((n) => speed(n, n)))).toBeUndefined();

  mock.fault = ({ body }) => (body.includes("=666") ? [400, { message: "cannot parse" }] : undefined);
  expect(await outcome([speed(6, 6), speed(7, 666), speed(8, 7), speed(9, 8)])).toEqual(
    new RefusedWrite("400 cannot parse"),
  );

  await fetch(`${real.url}/write?db=plant&precision=u`, { method: "POST", body: `whirlwatch feed="text" ${T}` });
  const before = mock.requests.length;
  expect(await outcome([{ ...speed(10), values: { feed: 1 } }, speed(11, 9)])).toBeInstanceOf(RefusedWrite);
  expect(mock.requests.length - before).toBe(1);
  expect(await store.stored()).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
});

test("a write that hangs can be given up, and no write leaves a listener behind", async () => {
  const { mock, store } = await mocked(1);
  const stopping = new AbortController();
  for (let index = 0; index < 12; index++) await store.write(packSamples([speed(index, 1)]), stopping.signal);
  expect(getEventListeners(stopping.signal, "abort")).toEqual([]);

  mock.fault = () => (stopping.abort(new Error("stopping")), "hang");
  await expect(store.write(packSamples([speed(0, 1)]), stopping.signal)).rejects.toThrow("stopping");
});

test("a range that InfluxDB 3 refuses is read in parts, and failing that the reason is given", async () => {
  const { mock, store } = await mocked(3);
  await store.write(packSamples(Array.from({ length: 300 }, (_, hour) => speed(-hour * HOUR, hour))));
  const query = { machine: "rig", channel: "speed", from: T - 400 * HOUR + 7, to: T + 1, bucketWidth: 130 * HOUR };
  const whole = [await store.read(query), await store.stored()];
  expect(whole[1]).toHaveLength(300);

  const refusal = [
    500,
    { error: "Query would exceed file limit of 432 parquet files. Please specify a smaller time range" },
  ];
  mock.fault = ({ query: { q } }) => {
    const [from, to] = q.match(/(?<=time [<>]=? )\d+/g).map((nanoseconds) => nanoseconds / 1000);
    return Math.min(to, T) - Math.max(from, T - 300 * HOUR) > 72 * HOUR ? refusal : undefined;
  };
  expect([await store.read(query), await store.stored()]).toEqual(whole);

  mock.fault = () => refusal;
  await expect(store.read(query)).rejects.toThrow("file limit of 432");
  mock.fault = () => [200, { results: [{ statement_id: 0, error: "max-select-point limit exceeded" }] }];
  await expect(store.read(query)).rejects.toThrow("max-select-point");
  // As from a 2.x whose bucket is mapped to no database. It must not look like an empty history.
  mock.fault = () => [200, { results: [{ statement_id: 0, error: "database not found: plant" }] }];
  await expect(store.read(query)).rejects.toThrow("database not found");
});
