import { expect, test } from "vitest";
import { worstFirst } from "../../app/fleet/worst-first";
import { partOf, rangeIn } from "../../app/history/time-range";
import { timeTicks } from "../../app/history/time-ticks";
import { bucketsOf } from "../../app/history/trend-rows";
import { speedAxis } from "../../app/speed/axis";

test("machines are listed worst first, and one with a high alarm stays on top when its data stops", () => {
  const states = {
    "Rig 10": "ok",
    "Rig 9": "ok",
    idle: "stopped",
    mute: "no-data",
    near: "approach",
    lost: "no-data",
    unseen: "ok",
  };
  const machines = Object.entries(states).map(([id, state]) => ({ id, name: id, state }));
  const alarms = [
    { machine: "lost", priority: "high", state: "acknowledged", clearedAt: null },
    { machine: "unseen", priority: "high", state: "returned", clearedAt: "2026-01-01T00:00:00Z" },
  ];
  expect(worstFirst(machines, alarms, ({ state }) => state).map(({ id }) => id)).toEqual([
    "lost",
    "near",
    "mute",
    "unseen",
    "Rig 9",
    "Rig 10",
    "idle",
  ]);
});

test("a trend joins sparse samples, and leaves a silence as a gap", () => {
  const points = [0, 4, 8, 12, 40, 44].map((second) => ({
    time: new Date(second * 1000).toISOString(),
    min: second,
    max: second,
    mean: second,
  }));
  const means = bucketsOf(points, { from: 0, to: 50_000, bucketWidth: 1000 }).map((bucket) => bucket?.mean ?? null);
  expect(means).toEqual(
    Array.from({ length: 50 }, (_, second) => (second <= 12 || (second >= 40 && second <= 44) ? second : null)),
  );
});

test("the speed scale has round ticks, and grows for a speed beyond it", () => {
  expect(speedAxis({ maxRpm: 150, channels: {} }, 5).ticks).toEqual([0, 50, 100, 150, 200]);
  expect(speedAxis({ maxRpm: 150, channels: { speed: { value: -400 } } }, 5).top).toBe(500);
});

test("a time axis has a few round ticks, from a third of a second to decades", () => {
  const from = Date.UTC(2026, 2, 20, 7, 13, 21, 77);
  for (let span = 300; span < 1e12; span *= 3) {
    const { ticks, label } = timeTicks({ from, to: from + span });
    expect(ticks.length).toBeGreaterThanOrEqual(2);
    expect(ticks.length).toBeLessThanOrEqual(9);
    expect(ticks.map(label).filter((text, index, all) => text === all[index - 1])).toEqual([]);
  }
});

test("zooming stops at what the server can answer, and a broken address gives no range", () => {
  expect(partOf({ from: 1000, to: 1400 }, 0.5, 0.51)).toEqual({ from: 1200, to: 1500 });
  expect(partOf({ from: 1000, to: 9e12 }, -0.5, 1.5)).toEqual({ from: 0, to: Date.UTC(2200, 0) });
  expect(rangeIn(new URLSearchParams("from=2026-01-02&to=2026-01-01"))).toBeUndefined();
  expect(rangeIn(new URLSearchParams("from=soon&to=2026-01-01"))).toBeUndefined();
});
