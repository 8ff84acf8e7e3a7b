import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { Batch } from "../../server/core/machines/batch";
import { storageFault } from "../../server/storage/history/faults";
import { History } from "../../server/storage/history/history";
import { Journal } from "../../server/storage/journal/journal";
import { decodeSegment, encodeCommit, SEGMENT_HEADER } from "../../server/storage/journal/segment";
import { RefusedWrite, StoreBusy } from "../../server/storage/series/series-store";
import { scratchFolder } from "../support/scratch";

const NOW = 1766300000e6;
const sample = (time) => ({ machine: "rig", time, values: { speed: time / 3 } });

function record(history, samples) {
  history.record("rig", Batch.of(samples));
  return history.synced();
}

async function open(folder = scratchFolder(), limit) {
  const store = { name: "The store", times: [], failure: undefined };
  store.write = async (samples) => {
    if (store.failure) throw store.failure;
    store.times.push(...samples.map(({ time }) => time));
  };
  const journal = await Journal.open(folder, limit);
  onTestFinished(() => journal.seal());
  const parts = { journal, store, clock: () => NOW, log: pino({ enabled: false }) };
  return { folder, store, history: new History(parts, await journal.latestKeys()) };
}

test("samples reach the store in order, and leave the journal empty", async () => {
  const { folder, store, history } = await open();
  const acknowledged = [];
  await Promise.all(
    [[1], [], [2, 3], [4]].map((times, index) =>
      record(history, times.map(sample)).then(() => acknowledged.push(index)),
    ),
  );
  await history.forwarder.forward();
  expect({ acknowledged, stored: store.times, left: readdirSync(folder) }).toEqual({
    acknowledged: [0, 1, 2, 3],
    stored: [1, 2, 3, 4],
    left: [],
  });
});

test("what was recorded before a crash is stored after it", async () => {
  const before = await open();
  await record(before.history, [sample(1)]);
  const { store, history } = await open(before.folder);
  await record(history, [sample(2)]);
  await history.forwarder.forward();
  expect(store.times).toEqual([1, 2]);
});

test("while the store is down it says that history is behind, and afterwards every sample arrives", async () => {
  const { folder, store, history } = await open();
  store.failure = new Error("it is down");
  for (const time of [1, 2, 3, 4]) {
    await record(history, [sample(time)]);
    await history.forwarder.forward();
  }
  expect(history.problems()).toEqual([expect.stringMatching(/History is behind.*it is down/)]);
  expect(readdirSync(folder)).toHaveLength(2);

  store.failure = undefined;
  await history.forwarder.forward();
  expect([store.times, history.problems()]).toEqual([[1, 2, 3, 4], []]);
});

test("a write that the store refuses blocks nothing, and is kept aside", async () => {
  const { folder, store, history } = await open();
  store.failure = new RefusedWrite("field type conflict");
  await record(history, [sample(1)]);
  await history.forwarder.forward();
  store.failure = undefined;
  await record(history, [sample(2)]);
  await history.forwarder.forward();
  expect([store.times, readdirSync(folder)]).toEqual([[2], [expect.stringMatching(/\.refused$/)]]);
  expect(history.problems()).toEqual([expect.stringContaining("field type conflict")]);
});

test("a damaged commit costs only itself, and its segment is kept aside", async () => {
  const before = await open();
  for (const time of [3, 6, 9]) await record(before.history, [sample(time)]);
  const path = join(before.folder, readdirSync(before.folder)[0]);
  writeFileSync(path, readFileSync(path, "utf8").replace('"speed":2', '"speed":7'));

  const { folder, store, history } = await open(before.folder);
  await history.forwarder.forward();
  expect([store.times, readdirSync(folder)]).toEqual([[3, 9], [expect.stringMatching(/\.damaged$/)]]);
});

test("a journal that cannot be written counts what it loses, says so, and recovers", async () => {
  const { folder, store, history } = await open();
  rmSync(folder, { recursive: true });
  await record(history, [sample(1), sample(2)]);
  expect(history.problems()).toEqual([expect.stringContaining("2 samples lost")]);
  mkdirSync(folder);
  await record(history, [sample(3)]);
  await history.forwarder.forward();
  expect([store.times, history.lostSamples]).toEqual([[3], 2]);
});

test("as the journal fills it warns, at its limit it counts what it loses, and it recovers with the store", async () => {
  const { store, history } = await open(scratchFolder(), 1000);
  store.failure = new Error("it is down");
  const priorities = new Set();
  for (let time = 0; time < 40; time++) {
    await record(history, [sample(time)]);
    await history.forwarder.forward();
    priorities.add(storageFault(history.state)?.priority);
  }
  await record(history, [{ machine: "rig", time: 39, values: { criticalSpeed1: 97 } }]);
  expect([...priorities]).toEqual([undefined, "medium", "high"]);
  expect(history.state.waitingBytes).toBeLessThan(1100);

  store.failure = undefined;
  await history.forwarder.forward();
  expect(store.times.length + history.lostSamples).toBe(40);
  expect([storageFault(history.state), history.state.waitingBytes, history.problems()]).toEqual([
    undefined,
    0,
    [`History has a gap: ${history.lostSamples} samples could not be stored, the last at 2025-12-21T06:53:20.000Z.`],
  ]);
});

test("a store that fails is left alone for longer each time, or for as long as it asks", async () => {
  const { store, history } = await open();
  await record(history, [sample(1)]);
  const waits = [];
  for (const failure of [...Array(7).fill(new Error("500")), new StoreBusy("429", 30), undefined]) {
    store.failure = failure;
    await history.forwarder.forward();
    waits.push(history.forwarder.backOff / 1e6);
  }
  expect(waits).toEqual([0.2, 0.4, 0.8, 1.6, 3.2, 5, 5, 30, 0]);
});

test("what is kept aside takes a quarter of the journal's limit at most", async () => {
  const { folder, store, history } = await open(scratchFolder(), 600);
  store.failure = new RefusedWrite("past retention");
  for (const time of [3, 6, 9, 12]) {
    await record(history, [sample(time)]);
    await history.forwarder.forward();
  }
  const kept = readdirSync(folder).map((name) => decodeSegment(readFileSync(join(folder, name), "utf8"), name));
  expect(kept.flatMap(({ samples }) => samples)).toEqual([9, 12].map(sample));
});

test("receipts outlast a crash, whether or not their samples had reached the store", async () => {
  const { folder, history } = await open();
  const receive = (receipt) => Promise.all([record(history, [sample(receipt)]), history.keepDeduplicationKey(receipt)]);
  await receive(1);
  await history.forwarder.forward();
  await receive(2 ** 48 - 1);
  expect((await open(folder)).history.earlierKeys).toEqual([1, 2 ** 48 - 1]);
});

test("a segment in format 1 is stored", async () => {
  const text = 'whirlwatch journal 1\nc728fbad [["rig",5,{"speed":92.4}]]\n';
  const { store, history } = await open(scratchFolder({ "000000000001.log": text }));
  await history.forwarder.forward();
  expect([store.times, history.problems()]).toEqual([[5], []]);
});

test("a segment from a later release is left as it is", async () => {
  const { folder, history } = await open(scratchFolder({ "000000000001.log": "whirlwatch journal 3\n" }));
  await history.forwarder.forward();
  expect([history.problems(), readdirSync(folder)]).toEqual([
    [expect.stringContaining("is in format 3")],
    ["000000000001.log"],
  ]);
});

test("a segment that a crash cut anywhere gives exactly the commits that were whole", () => {
  const commits = fc.array(fc.array(fc.nat().map(sample), { minLength: 1 }));
  fc.assert(
    fc.property(commits, fc.nat(), (batches, cut) => {
      const lines = batches.map((samples) => encodeCommit({ samples, receipts: [] }));
      const text = SEGMENT_HEADER + lines.join("");
      const length = cut % (text.length + 1);
      const whole = batches.filter(
        (_, index) => SEGMENT_HEADER.length + lines.slice(0, index + 1).join("").length <= length,
      );
      expect(decodeSegment(text.slice(0, length), "segment")).toEqual({
        samples: whole.flat(),
        receipts: [],
        damagedCommits: 0,
      });
    }),
  );
});
