import { describe, expect, test } from "vitest";
import { analyseWindow } from "../../server/core/machines/vibration/analysis";
import { readWav } from "../../server/inputs/recordings/formats/wav";
import { VibrationArchive } from "../../server/services/waveforms/archive";
import { cursorsOf } from "../../server/services/waveforms/cursors";
import { wavOf } from "../../server/services/waveforms/wav";
import { VibrationRecords } from "../../server/storage/records/vibration-records";
import { machineOf, RIG, SAW } from "../support/machines";
import { near } from "../support/near";
import { openTestRecords, refuseWrites } from "../support/records";
import { START } from "../support/shift";
import { MOTOR, tones } from "../support/waveforms";

const RATE = 4000;
const at = (second) => START + second * 1e6;
const axes = [tones(1, RATE, [50, 1]), tones(1, RATE, [80, 2])];
const { spectra } = analyseWindow({ seconds: [{ time: 0, rate: RATE, axes }], bearings: [], wantsSpectra: true });

async function archiveOf(settings) {
  const database = await openTestRecords();
  const machine = machineOf(`${MOTOR}waveforms: { ${settings} }`);
  const open = () => new VibrationArchive(new VibrationRecords(database), () => ({ feed: 1000 }));
  const archive = open();
  return {
    archive,
    database,
    reopen: async () => (await archive.flush(), open()),
    run(from, to) {
      for (let second = from; second < to; second++)
        archive.add({ machine, block: { time: at(second), rate: RATE, axes }, rpm: 1000 + second, spectra });
    },
    async storedSeconds(most = 1000) {
      const seconds = [];
      for await (const { time } of archive.snapshots("motor", { from: START, to: at(1000) }, most))
        seconds.push(Math.round((time - START) / 1e6));
      return seconds;
    },
  };
}

const alarmAt = (second) => ({ machine: "motor", raisedAt: at(second) });
const secondsOf = (blocks) => blocks.map(({ time }) => (time - START) / 1e6);

describe("the archive", () => {
  test("keeps spectra at the set interval and at an alarm, whole across a restart", async () => {
    const { archive, run, storedSeconds, reopen } = await archiveOf("spectrumEvery: 10 s");
    run(0, 25);
    archive.keepAround("motor", at(25));
    expect(await storedSeconds()).toEqual([1, 11, 21, 25]);
    expect(await storedSeconds(2)).toEqual([11, 25]);

    const restarted = await reopen();
    expect(await restarted.snapshot("motor")).toMatchObject({ rpm: 1024, conditions: { feed: 1000 }, ...spectra });
    expect(await restarted.snapshot("motor", at(20))).toMatchObject({ rpm: 1010 });
    expect(await restarted.snapshot("motor", at(0))).toBeUndefined();
  });

  test("keeps the raw waveform from 10 s before an alarm to 5 s after, and no other", async () => {
    const { archive, run } = await archiveOf("");
    run(0, 30);
    archive.keepAround("motor", at(30));
    run(30, 32);
    archive.keepAround("motor", at(32));
    archive.keepAround("motor", at(25));
    run(32, 60);
    const first = await archive.waveform(alarmAt(30));
    expect(secondsOf(first)).toEqual(Array.from({ length: 15 }, (_, index) => 20 + index));
    expect(first[0].axes).toEqual(axes);
    expect(secondsOf(await archive.waveform(alarmAt(32))).at(-1)).toBe(36);
    expect(await archive.hasWaveform(alarmAt(50))).toBe(false);
  });

  test("stays within its cap by dropping the oldest of each kind", async () => {
    const { archive, run, storedSeconds, database } = await archiveOf("spectrumEvery: 2 s, storage: 1 MB");
    for (const second of [20, 40, 60]) {
      run(second - 20, second);
      archive.keepAround("motor", at(second));
    }
    const kept = await storedSeconds();
    expect([kept.includes(1), kept.at(-1)]).toEqual([false, 60]);
    expect([await archive.hasWaveform(alarmAt(20)), await archive.hasWaveform(alarmAt(60))]).toEqual([false, true]);
    const { _sum } = await database.vibrationRecord.aggregate({ _sum: { size: true } });
    expect(_sum.size).toSatisfy((size) => size > 0.9e6 && size <= 1e6);
  });

  test("says so while it cannot store, and goes on", async () => {
    const { archive, run, database, storedSeconds } = await archiveOf("spectrumEvery: 1 s");
    const allowWrites = await refuseWrites(database);
    run(0, 1);
    await archive.flush();
    expect(archive.problems()).toEqual([expect.stringContaining("not being stored")]);
    await allowWrites();
    run(1, 2);
    expect([await storedSeconds(), archive.problems()]).toEqual([[2], []]);
  });
});

test("a kept waveform is a WAV in g, with silence for a gap", () => {
  const { rate, tracks } = readWav(wavOf([0, 1, 3].map((second) => ({ time: at(second), rate: RATE, axes }))));
  expect([rate, tracks.length, tracks[1].length]).toEqual([RATE, 2, 4 * RATE]);
  expect([0, 1, 2, 3].map((second) => tracks[1][second * RATE] * 9.80665)).toEqual(
    [2, 2, 0, 2].map((peak) => near(peak, 1e-6)),
  );
});

describe("cursors", () => {
  const cursors = (text, ...running) =>
    Object.fromEntries(cursorsOf(machineOf(text), ...running).map(({ label, hertz }) => [label, hertz]));

  test("mark the shaft and each part of a bearing", () => {
    expect(cursors(MOTOR, 1800, {})).toEqual({
      "1×": 30,
      "2×": 60,
      "3×": 90,
      "outer race": near(107.54, 0.001),
      "inner race": near(162.46, 0.001),
      "rolling element": near(141.4, 0.001),
      cage: near(11.95, 0.001),
    });
  });

  test("mark a string's modes at the feed and the rods of the time", () => {
    expect(cursors(RIG, 60, { feed: 200e3, rods: 2 })["mode 1"]).toEqual(near(96.7 / 60, 0.002));
    expect(cursors(RIG, 60, { feed: 200e3, rods: 3 })["mode 1"]).toEqual(near(31.7 / 60, 0.002));
    expect(Object.keys(cursors(RIG, 60, { feed: 1e12 }))).toEqual(["1×", "2×", "3×"]);
  });

  test("mark a blade's two waves, which are 2n turns a second apart", () => {
    const saw = cursors(SAW, 1200, { rimRise: 10 });
    expect(saw["n=2 forward"] - saw["n=2 backward"]).toEqual(near(80, 1e-6));
    expect(cursors(SAW, 1200, { rimRise: 25 })["n=3 backward"]).toBeLessThan(saw["n=3 backward"]);
  });
});
