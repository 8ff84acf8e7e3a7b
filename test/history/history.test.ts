import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { Batch } from "../../server/core/machines/batch";
import { storageFault } from "../../server/storage/history/faults";
import { History } from "../../server/storage/history/history";
import { Journal } from "../../server/storage/journal/journal";
import { MOST_IN_MEMORY } from "../../server/storage/journal/sample-queue";
import { decodeSegment } from "../../server/storage/journal/segment";
import { RefusedWrite, StoreBusy } from "../../server/storage/series/series-store";
import { samplesIn } from "../support/packed-rows";
import { scratchFolder } from "../support/scratch";

const NOW = 1766300000e6;
const sample = (time) => ({ machine: "rig", time, values: { speed: time / 3 } });

function record(history, samples) {
  history.record("rig", Batch.of(samples));
  return history.synced();
}

async function open(folder = scratchFolder(), limitBytes) {
  const store = { name: "The store", times: [], failure: undefined };
  store.write = async (rows) => {
    if (store.failure) throw store.failure;
    store.times.push(...samplesIn(rows).map(({ time }) => time));
  };
  let now = NOW;
  const clock = () => now;
  const journal = await Journal.open(folder, { clock, limitBytes });
  onTestFinished(() => journal.seal());
  const history = new History({ journal, store, clock, log: pino({ enabled: false }) });
  /** Forwards once the segment in hand is old enough to be ended. */
  const forwardLater = () => ((now += 10e6), history.forwarder.forward());
  return { folder, store, history, journal, forwardLater, inheritance: await history.inherit() };
}

test("samples reach the store in order, and leave the journal empty", async () => {
  const { folder, store, history, forwardLater } = await open();
  const acknowledged = [];
  await Promise.all(
    [[1], [], [2, 3], [4]].map((times, index) =>
      record(history, times.map(sample)).then(() => acknowledged.push(index)),
    ),
  );
  await forwardLater();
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
  expect(readdirSync(folder)).toHaveLength(1);

  store.failure = undefined;
  await history.forwarder.forward();
  expect([store.times, history.problems()]).toEqual([[1, 2, 3, 4], []]);
});

test("a write that the store refuses blocks nothing, and goes to the quarantine", async () => {
  const { folder, store, history } = await open();
  store.failure = new RefusedWrite("field type conflict");
  await record(history, [sample(1)]);
  await history.forwarder.forward();
  store.failure = undefined;
  await record(history, [sample(2)]);
  await history.forwarder.forward();
  expect([store.times, readdirSync(folder)]).toEqual([[2], [expect.stringMatching(/\.refused$/), "000000000002.log"]]);
  expect(history.problems()).toEqual([expect.stringContaining("field type conflict")]);
});

const flipped = (place) => (bytes) =>
  bytes.map((byte, at) => (at === (place + bytes.length) % bytes.length ? byte ^ 4 : byte));

test.each([
  ["a torn tail", (bytes) => bytes.subarray(0, -9), [3, 6], 2],
  ["a flipped bit in a value", flipped(-9), [3, 6], 2],
  ["a flipped bit in the version", flipped("whirlwatch journal ".length), [3, 6, 9, 12], 0],
])(
  "%s costs only its commit, which is counted, and the segment goes to the quarantine",
  async (_, harm, stored, lost) => {
    const before = await open();
    for (const times of [[3], [6], [9, 12]]) await record(before.history, times.map(sample));
    const path = join(before.folder, readdirSync(before.folder)[0]);
    writeFileSync(path, harm(readFileSync(path)));

    const { folder, store, history } = await open(before.folder);
    await history.forwarder.forward();
    expect([store.times, history.lostSamples]).toEqual([stored, lost]);
    expect(readdirSync(folder)).toEqual([expect.stringMatching(/\.damaged$/)]);
  },
);

test("one sync has one promise", async () => {
  const { history } = await open();
  const [first, second] = [record(history, [sample(1)]), record(history, [sample(2)])];
  expect(second).toBe(first);
  await first;
  const third = record(history, [sample(3)]);
  expect(third).not.toBe(first);
  await third;
});

test("a store that keeps up is fed from memory, and one that fell far behind from the disk", async () => {
  const { folder, store, history } = await open();
  await record(history, [sample(1)]);
  const path = join(folder, readdirSync(folder)[0]);
  const written = readFileSync(path);
  writeFileSync(path, Buffer.alloc(written.length));
  await history.forwarder.forward();
  expect([store.times, history.problems()]).toEqual([[1], []]);
  writeFileSync(path, written);

  const wide = Batch.of([{ time: 0, values: { ["long".repeat(500)]: 1 } }]);
  const COMMITS = 12;
  for (let commit = 0; commit < COMMITS; commit++) {
    for (let row = 0; row < 400; row++) {
      wide.times[0] = 2 + 400 * commit + row;
      history.record("rig", wide);
    }
    await history.synced();
  }
  expect(history.state.waitingBytes).toBeGreaterThan(MOST_IN_MEMORY);
  await history.forwarder.forward();
  expect([...new Set(store.times)]).toEqual(Array.from({ length: 1 + 400 * COMMITS }, (_, index) => index + 1));
  expect(history.state.waitingBytes).toBe(0);
});

test("what gathers while a write hangs has a bound, and the rest is counted as lost", async () => {
  const { history, journal } = await open();
  const append = journal.append.bind(journal);
  let resume;
  const hanging = new Promise((resolve) => (resume = resolve));
  journal.append = (commits) => hanging.then(() => append(commits));
  const long = Batch.of(Array.from({ length: 65_536 }, (_, time) => sample(time)));
  for (let mebibytes = 0; mebibytes < 40; mebibytes++) history.record("rig", long);
  expect([history.lostSamples, history.state.journalProblem]).toEqual([
    8 * long.length,
    expect.stringContaining("keep up"),
  ]);
  resume();
  await history.synced();
  expect(history.state.journalProblem).toBeUndefined();
});

test("rows that are still to be judged outlast their storing and two crashes, and go once they are judged", async () => {
  const unjudgedOf = ({ inheritance }) =>
    [...inheritance.unjudged].map(([id, batch]) => [id, batch.samples().map(({ time }) => time)]);
  let since;
  const judge = { includes: () => true, unjudgedSince: (machine) => (machine === "rig" ? since : undefined) };
  const first = await open();
  first.history.keepUnjudged(judge, []);
  await record(first.history, [sample(1)]);
  since = 3;
  for (const times of [[2, 3], [4]]) {
    first.history.record("pump", Batch.of([sample(5)]));
    first.history.recordComputed("rig", Batch.of([sample(6)]));
    first.history.recordImported("rig", Batch.of([sample(7)]));
    await record(first.history, times.map(sample));
    await first.forwardLater();
  }
  expect(first.history.state.waitingBytes).toBe(0);

  const second = await open(first.folder);
  expect(unjudgedOf(second)).toEqual([["rig", [3, 4]]]);
  second.history.keepUnjudged(judge, ["rig"]);
  since = 4;
  await second.history.markProgress();
  await second.forwardLater();

  const third = await open(first.folder);
  expect(unjudgedOf(third)).toEqual([["rig", [4]]]);
  third.history.keepUnjudged(judge, ["rig"]);
  since = undefined;
  await third.history.markProgress();
  expect(unjudgedOf(await open(first.folder))).toEqual([]);
  await third.forwardLater();
  expect(readdirSync(first.folder)).toEqual([]);
});

test("a journal that cannot be written counts what it loses, says so, and recovers", async () => {
  const { folder, store, history } = await open();
  rmSync(folder, { recursive: true });
  writeFileSync(folder, "a file in its place");
  await record(history, [sample(1), sample(2)]);
  expect(history.problems()).toEqual([expect.stringContaining("2 samples lost")]);
  rmSync(folder);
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
  history.recordComputed("rig", Batch.of([{ time: 39, values: { criticalSpeed1: 97 } }]));
  await history.synced();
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

test("the quarantine takes a quarter of the journal's limit at most", async () => {
  const { folder, store, history } = await open(scratchFolder(), 800);
  store.failure = new RefusedWrite("past retention");
  for (const time of [3, 6, 9, 12]) {
    await record(history, [sample(time)]);
    await history.forwarder.forward();
  }
  const kept = readdirSync(folder).map((name) => decodeSegment(readFileSync(join(folder, name)), name));
  expect(kept.flat().flatMap(({ rows }) => samplesIn(rows))).toEqual([9, 12].map(sample));
});

test("deduplication keys outlast a crash, each once, wherever their samples were", async () => {
  const { folder, history, forwardLater } = await open();
  const receive = (key) => Promise.all([record(history, [sample(key)]), history.keepDeduplicationKey(key)]);
  await receive(1);
  await forwardLater();
  await receive(2);
  await history.forwarder.forward();
  await receive(2 ** 48 - 1);
  expect((await open(folder)).inheritance.earlierKeys).toEqual([1, 2, 2 ** 48 - 1]);
});

test("a segment in format 1 is stored", async () => {
  const text = 'whirlwatch journal 1\nc728fbad [["rig",5,{"speed":92.4}]]\n';
  const { store, history } = await open(scratchFolder({ "000000000001.log": text }));
  await history.forwarder.forward();
  expect([store.times, history.problems()]).toEqual([[5], []]);
});

test("a segment from a later release is left as it is", async () => {
  const { folder, history } = await open(scratchFolder({ "000000000001.log": "whirlwatch journal 4\n" }));
  await history.forwarder.forward();
  expect([history.problems(), readdirSync(folder)]).toEqual([
    [expect.stringContaining("is in format 4")],
    ["000000000001.log"],
  ]);
});
