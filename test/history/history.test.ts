import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { History } from "../../server/history/history";
import { Journal } from "../../server/history/journal";
import { decodeSegment, encodeCommit, SEGMENT_HEADER } from "../../server/history/segment";
import { RefusedWrite } from "../../server/history/series-store";
import { scratchFolder } from "../support/scratch";

const sample = (time) => ({ machine: "rig", time, values: { speed: time / 3 } });

async function open(folder = scratchFolder()) {
  const store = { name: "The store", times: [], failure: undefined };
  store.write = async (samples) => {
    if (store.failure) throw store.failure;
    store.times.push(...samples.map(({ time }) => time));
  };
  const journal = await Journal.open(folder);
  onTestFinished(() => journal.seal());
  return { folder, store, history: new History(journal, store, pino({ enabled: false })) };
}

test("samples reach the store in order, and leave the journal empty", async () => {
  const { folder, store, history } = await open();
  const acknowledged = [];
  await Promise.all(
    [[1], [], [2, 3], [4]].map((times, index) =>
      history.record(times.map(sample)).then(() => acknowledged.push(index)),
    ),
  );
  await history.forward();
  expect({ acknowledged, stored: store.times, left: readdirSync(folder) }).toEqual({
    acknowledged: [0, 1, 2, 3],
    stored: [1, 2, 3, 4],
    left: [],
  });
});

test("what was recorded before a crash is stored after it", async () => {
  const before = await open();
  await before.history.record([sample(1)]);
  const { store, history } = await open(before.folder);
  await history.record([sample(2)]);
  await history.forward();
  expect(store.times).toEqual([1, 2]);
});

test("while the store is down it says that history is behind, and afterwards every sample arrives", async () => {
  const { folder, store, history } = await open();
  store.failure = new Error("it is down");
  for (const time of [1, 2, 3, 4]) {
    await history.record([sample(time)]);
    await history.forward();
  }
  expect(history.problems()).toEqual([expect.stringMatching(/History is behind.*it is down/)]);
  expect(readdirSync(folder)).toHaveLength(2);

  store.failure = undefined;
  await history.forward();
  await history.forward();
  expect([store.times, history.problems()]).toEqual([[1, 2, 3, 4], []]);
});

test("a write that the store refuses blocks nothing, and is kept aside", async () => {
  const { folder, store, history } = await open();
  store.failure = new RefusedWrite("field type conflict");
  await history.record([sample(1)]);
  await history.forward();
  store.failure = undefined;
  await history.record([sample(2)]);
  await history.forward();
  expect([store.times, readdirSync(folder)]).toEqual([[2], [expect.stringMatching(/\.refused$/)]]);
  expect(history.problems()).toEqual([expect.stringContaining("field type conflict")]);
});

test("a damaged commit costs only itself, and its segment is kept aside", async () => {
  const before = await open();
  for (const time of [3, 6, 9]) await before.history.record([sample(time)]);
  const path = join(before.folder, readdirSync(before.folder)[0]);
  writeFileSync(path, readFileSync(path, "utf8").replace('"speed":2', '"speed":7'));

  const { folder, store, history } = await open(before.folder);
  await history.forward();
  expect([store.times, readdirSync(folder)]).toEqual([[3, 9], [expect.stringMatching(/\.damaged$/)]]);
});

test("a journal that cannot be written counts what it loses, says so, and recovers", async () => {
  const { folder, store, history } = await open();
  rmSync(folder, { recursive: true });
  await history.record([sample(1), sample(2)]);
  expect(history.problems()).toEqual([expect.stringContaining("2 samples lost")]);
  mkdirSync(folder);
  await history.record([sample(3)]);
  await history.forward();
  expect([store.times, history.lostSamples]).toEqual([[3], 2]);
});

test("a segment from a later release is left as it is", async () => {
  const { folder, history } = await open(scratchFolder({ "000000000001.log": "whirlwatch journal 2\n" }));
  await history.forward();
  expect([history.problems(), readdirSync(folder)]).toEqual([
    [expect.stringContaining("is in format 2")],
    ["000000000001.log"],
  ]);
});

test("a segment that a crash cut anywhere gives exactly the commits that were whole", () => {
  const commits = fc.array(fc.array(fc.nat().map(sample), { minLength: 1 }));
  fc.assert(
    fc.property(commits, fc.nat(), (batches, cut) => {
      const lines = batches.map(encodeCommit);
      const text = SEGMENT_HEADER + lines.join("");
      const length = cut % (text.length + 1);
      const whole = batches.filter(
        (_, index) => SEGMENT_HEADER.length + lines.slice(0, index + 1).join("").length <= length,
      );
      expect(decodeSegment(text.slice(0, length), "segment")).toEqual({ samples: whole.flat(), damagedCommits: 0 });
    }),
  );
});
