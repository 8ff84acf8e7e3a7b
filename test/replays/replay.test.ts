import { readdirSync } from "node:fs";
import { Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { episodesOf } from "../../app/replay/comparison";
import { cachedSurfaces } from "../../server/core/machines/surfaces";
import { Monitor } from "../../server/core/monitor/monitor";
import { SECOND } from "../../server/lib/time";
import { Jobs } from "../../server/services/replays/jobs";
import { prepareReplay } from "../../server/services/replays/replay";
import { MOST_UPLOADS, Uploads } from "../../server/services/replays/uploads";
import { machineOf, RIG } from "../support/machines";
import { scratchFolder } from "../support/scratch";

const START = Date.UTC(2026, 0, 5) * 1000;
const machine = machineOf(RIG);
const surfaces = cachedSurfaces();
const WORK = { signal: new AbortController().signal, onProgress() {} };

/** Each leg is [its first second, its seconds, its speed], at 2 Hz. */
const samplesOf = (...legs) =>
  legs.flatMap(([from, seconds, speed]) =>
    Array.from({ length: 2 * seconds }, (_, index) => ({
      time: START + (from + index / 2) * SECOND,
      values: { speed, feed: 200e3 },
    })),
  );

const orderOf = (samples, scratch = scratchFolder()) => ({
  machine,
  threads: { surfaces },
  scratch,
  open: async () => ({
    fileName: "hole.csv",
    from: samples[0].time,
    to: samples.at(-1).time,
    batches: () => Readable.from([samples]),
    held: {},
    warnings: [],
    close: async () => {},
  }),
});

async function replayOf(samples) {
  const replay = await prepareReplay(orderOf(samples), WORK);
  onTestFinished(replay.release);
  return replay;
}

describe("a replay", () => {
  test("shows, at moments picked in any order, what a monitor shows that played up to them", async () => {
    const samples = samplesOf([0, 10, 50], [10, 10, 82], [20, 10, 95], [30, 10, 82], [40, 20, 50]);
    const replay = await replayOf(samples);
    const monitor = new Monitor({ machine, surfaces, startedAt: START, onAlarm() {} });
    const played = samples.map((sample) => {
      monitor.judgeSample(sample, sample.time);
      return {
        time: sample.time,
        view: JSON.parse(JSON.stringify(monitor.view(sample.time))),
        alarms: monitor.alarms.open,
      };
    });
    expect(new Set(played.map(({ alarms }) => alarms[0]?.priority))).toEqual(new Set([undefined, "medium", "high"]));

    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...played), fc.nat(SECOND / 2 - 1), async ({ time, view, alarms }, later) => {
        expect((await replay.frames.at(time + later)).view).toEqual(view);
        expect(replay.alarms.asOf(time + later)).toEqual(alarms);
      }),
    );
  });

  test("goes stale in a gap, with the alarm that the gap raises", async () => {
    const replay = await replayOf(samplesOf([0, 10, 50], [100, 20, 50]));
    const at = async (seconds) => {
      const time = START + seconds * SECOND;
      return [
        (await replay.frames.at(time)).view.state,
        replay.alarms
          .asOf(time)
          .filter(({ clearedAt }) => !clearedAt)
          .map(({ rule }) => rule),
      ];
    };
    expect([await at(15), await at(50), await at(119)]).toEqual([
      ["ok", []],
      ["no-data", ["no-data"]],
      ["ok", []],
    ]);
  });

  test("leaves nothing on disk when it is pushed out, or cancelled half way", async () => {
    const scratch = scratchFolder();
    const jobs = new Jobs({ most: 1, log: console, release: (replay) => replay.release() });
    const first = jobs.start((work) => prepareReplay(orderOf(samplesOf([0, 10, 50]), scratch), work));
    await expect.poll(() => jobs.get(first).state).toBe("ready");
    const second = jobs.start((work) => prepareReplay(orderOf(samplesOf([0, 100_000, 50]), scratch), work));
    expect(jobs.get(first)).toBeUndefined();
    await expect.poll(() => jobs.get(second).stage).toBe("Judging");
    await jobs.stop();
    expect(readdirSync(scratch)).toEqual([]);
  });
});

test("uploads are bounded in size and number, and one that fails leaves nothing", async () => {
  const folder = scratchFolder();
  const uploads = new Uploads(folder, 10);
  const chunks = (...texts) => Readable.from(texts.map((text) => Buffer.from(text)));
  await expect(uploads.add("a.csv", chunks("x"), 11)).rejects.toThrow("an upload is at most");
  await expect(uploads.add("a.csv", chunks("123456", "123456"))).rejects.toThrow("an upload is at most");
  await expect(uploads.add("a.csv", chunks())).rejects.toThrow("a.csv is empty");
  expect(readdirSync(folder)).toEqual([]);

  for (let count = 0; count <= MOST_UPLOADS; count++) await uploads.add(`../${count}.csv`, chunks("1,2"));
  expect(uploads.files.at(-1)).toMatchObject({ name: "../1.csv", bytes: 3 });
  expect(readdirSync(folder).sort()).toEqual(uploads.files.map(({ id }) => id).sort());
});

test("a back-test pairs the alarms of one rule that overlap", () => {
  const iso = (second) => second && new Date(second * 1000).toISOString();
  const alarm = (rule, from, to) => ({ rule, raisedAt: iso(from), clearedAt: iso(to), peakPriority: "high" });
  const before = [alarm("a", 1, 5), alarm("a", 10, 30), alarm("a", 40, 45)];
  const after = [alarm("a", 1, 5), alarm("a", 11, 15), alarm("a", 20, 25), alarm("b", 41, null)];
  expect(episodesOf(before, after).map(({ verdict, after }) => [verdict, after.length])).toEqual([
    ["same", 1],
    ["changed", 2],
    ["gone", 0],
    ["new", 1],
  ]);
});
