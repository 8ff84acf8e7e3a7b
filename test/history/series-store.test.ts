import { describe, expect, onTestFinished, test } from "vitest";
import { History } from "../../server/storage/history/history";
import { packSamples } from "../../server/storage/packed-rows";
import { openDuckDb } from "../../server/storage/series/duckdb/store";
import { openInflux } from "../../server/storage/series/influx/store";
import { influxMock, TOKEN } from "../support/influx-mock";
import { needs } from "../support/needs";
import { scratchFolder } from "../support/scratch";
import { influxd } from "../support/services";

const T = 1766300000_123456;
const speed = (offset, value, machine = "rig") => ({ machine, time: T + offset, values: { speed: value } });
const query = (more) => ({ machine: "rig", channel: "speed", from: T, to: T + 1e7, bucketWidth: 1e6, ...more });

/** Each gives a way to open one and the same store. */
const PLACES = {
  async DuckDB() {
    const data = scratchFolder();
    return () => openDuckDb(data);
  },
  async "DuckDB, compacting at each write"() {
    const data = scratchFolder();
    return () => openDuckDb(data, { pointsInPart: 1, mostPointsRead: 0 });
  },
  async "InfluxDB 1.x"() {
    const { url } = await (await influxd()).start();
    return async () => openInflux({ url, database: "night-shift" });
  },
  "InfluxDB 2.x, mocked": () => mocked(2, { org: "the mine" }),
  "InfluxDB 3, mocked": () => mocked(3, { retentionHours: 24 }),
};

async function mocked(version, settings) {
  const { url } = await influxMock((await (await influxd()).start()).url, version);
  return async () => openInflux({ url, database: "night-shift", token: TOKEN, ...settings });
}

describe.each(Object.keys(PLACES))("%s", (name) => {
  if (name.startsWith("InfluxDB")) needs("influxd");

  async function open(place) {
    const store = await (place ?? (await PLACES[name]()))();
    onTestFinished(() => store.close());
    return store;
  }

  test("gives min, max, mean and count for each bucket from `from`, and leaves out empty ones", async () => {
    const store = await open();
    expect(await store.read(query())).toEqual([]);
    await store.write(
      packSamples([
        speed(3e6, -5),
        speed(0, 20),
        speed(1, 20.5),
        speed(999_999, 34.5),
        speed(-1, 999),
        speed(1e7, 999),
      ]),
    );
    expect(await store.read(query())).toEqual([
      { time: T, min: 20, max: 34.5, mean: 25, count: 3 },
      { time: T + 3e6, min: -5, max: -5, mean: -5, count: 1 },
    ]);
  });

  test("keeps one value for a machine, channel and time: the last", async () => {
    const store = await open();
    await store.write(packSamples([speed(0, 1), speed(0, 2), speed(1, 7)]));
    await store.write(
      packSamples([speed(1, 3), { machine: "rig", time: T, values: { feed: 1e-7 } }, speed(0, 9, "rig.2")]),
    );
    expect(await store.read(query())).toMatchObject([{ min: 2, max: 3, count: 2 }]);
    expect(await store.read(query({ channel: "feed" }))).toMatchObject([{ mean: 1e-7, count: 1 }]);
    expect(await store.read(query({ machine: "rig.2" }))).toMatchObject([{ mean: 9, count: 1 }]);
  });

  test("takes names as names, even the words of its query language", async () => {
    const store = await open();
    await store.write(packSamples([speed(0, 1), { machine: "rig", time: T, values: { select: 4 } }]));
    expect(await store.read(query({ channel: "select" }))).toMatchObject([{ mean: 4 }]);
    const [machine, channel] = ["a b,c=d'\\\n%5C\\", 'e f,g="h"\\'];
    await store.write(packSamples([{ machine, time: T, values: { [channel]: 5, machine: 6, format: 7 } }]));
    for (const [name, mean] of Object.entries({ [channel]: 5, machine: 6, format: 7 })) {
      expect(await store.read(query({ machine, channel: name }))).toMatchObject([{ mean }]);
    }
    expect(await store.read(query({ machine: "x' OR ''='" }))).toEqual([]);
    expect(await store.read(query({ channel: 'speed") FROM "x' }))).toEqual([]);
  });

  test("gives back the samples of chosen channels as they were, oldest first, in bounded batches", async () => {
    const store = await open();
    const history = new History({ store });
    const read = async (channels) => {
      const batches = [];
      for await (const batch of history.samples({ machine: "rig", channels, from: T, to: T + 3000 }))
        batches.push(batch);
      return batches;
    };
    expect(await read(["speed"])).toEqual([]);

    const samples = Array.from({ length: 3000 }, (_, index) => ({
      time: T + index,
      values: index % 3 === 0 ? { speed: index / 7 } : { speed: -index, feed: index },
    }));
    const stored = samples.map(({ time, values }) => ({ machine: "rig", time, values: { ...values, torque: 1 } }));
    await store.write(packSamples([speed(-1, 1), speed(3000, 1), speed(5, 1, "other"), ...stored.toReversed()]));

    const batches = await read(["feed", "speed", ...Array.from({ length: 48 }, (_, index) => `unused${index}`)]);
    expect(batches.map(({ length }) => length)).toEqual([1000, 1000, 1000]);
    expect(batches.flat()).toEqual(samples);
    expect((await read(["feed"])).flat()).toHaveLength(2000);
  });

  test("reduces a long series that was sent twice, after it is opened again", async () => {
    const place = await PLACES[name]();
    const samples = Array.from({ length: 5000 }, (_, index) => speed(index * 1e3, index));
    const first = await place();
    await first.write(packSamples(samples));
    await first.close();

    const store = await open(place);
    await store.write(packSamples(samples.toReversed()));
    expect((await store.read(query())).map(({ count, mean }) => [count, mean])).toEqual(
      [0, 1, 2, 3, 4].map((n) => [1000, n * 1000 + 499.5]),
    );
    expect(await store.read(query({ from: 0, to: 2 * T, bucketWidth: 2 * T }))).toMatchObject([
      { time: 0, count: 5000 },
    ]);
  });
});
