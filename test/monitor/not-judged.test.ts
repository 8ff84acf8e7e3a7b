import { setImmediate } from "node:timers/promises";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Batch } from "../../server/core/machines/batch";
import { LoadedString } from "../../server/core/machines/drill/loaded-string";
import { DrillSignals } from "../../server/core/machines/drill/signals";
import { RIG } from "../support/machines";
import { surfaces as built } from "../support/offline";
import { START, watch } from "../support/shift";

const CALM = { speed: 50, feed: 200e3, rods: 2 };
const OVERFED = { ...CALM, feed: 800e3 };

/** Surfaces that come only when the test lets them. */
function heldBack() {
  const [ready, asked] = [new Set(), []];
  const surfaces = (model, order, { urgency, signal }) => {
    const key = JSON.stringify(order);
    if (ready.has(key) || urgency !== "live") return ready.has(key) ? built(model, order) : new Promise(() => {});
    return new Promise((resolve) => {
      asked.push({ model, order, signal, finish: () => resolve(ready.add(key) && built(model, order)) });
    });
  };
  const wanted = () => asked.filter(({ signal }) => !signal.aborted);
  async function finish() {
    const finishing = wanted();
    asked.length = 0;
    for (const build of finishing) build.finish();
    await setImmediate();
    return finishing.filter(({ model }) => model === "drill").length;
  }
  return { surfaces, wanted, finish };
}

describe("a machine whose surfaces are slow to come", () => {
  test("says that it is not judged, and is then judged on all that waited", async () => {
    const builds = heldBack();
    const rig = watch(RIG, { surfaces: builds.surfaces });
    rig.run({ seconds: 4, ...OVERFED });
    rig.run({ seconds: 10, ...CALM });
    expect([rig.alarms(), rig.view().state, rig.monitor.unjudgedSince]).toEqual([[], "no-data", START]);

    rig.run({ seconds: 2 });
    expect(rig.alarms()).toMatchObject([{ rule: "not-judged", raisedAt: 15, clearedAt: null }]);
    expect(rig.view().conditions).toMatchObject([{ message: expect.stringContaining("not being judged") }]);

    await builds.finish();
    rig.run({ seconds: 10 });
    expect(rig.alarms()).toMatchObject([
      { rule: "not-judged", state: "returned" },
      { rule: "buckling", priority: "high", raisedAt: 2 },
    ]);
    expect([rig.view().state, rig.monitor.unjudgedSince]).toEqual(["ok", undefined]);
  });

  test("keeps a minute of rows at most, and its other rules see those that have to go on", () => {
    const rig = watch(RIG, { surfaces: heldBack().surfaces });
    rig.run({ seconds: 100, ...CALM, speed: 200 });
    expect(rig.alarms()).toMatchObject([{ rule: "not-judged" }, { rule: "overspeed", raisedAt: 2 }]);
    expect(rig.now() - rig.monitor.unjudgedSince).toBeLessThanOrEqual(61e6);
  });

  test("keeps no more rows than a message can hold, and lets others run while it catches up", async () => {
    const [builds, nextTurn] = [heldBack(), vi.fn(() => Promise.resolve())];
    const { monitor } = watch(RIG, { surfaces: builds.surfaces, nextTurn });
    const batch = new Batch();
    for (let row = 0; row < 210_000; row++) batch.addSample({ time: START + 1e5 * row, values: CALM });
    monitor.judge(batch, START);
    expect((monitor.unjudgedSince - START) / 1e5).toBeGreaterThanOrEqual(10_000);

    await builds.finish();
    await monitor.flush();
    expect(monitor.unjudgedSince).toBeUndefined();
    expect(nextTurn.mock.calls.length).toBeGreaterThan(90);
  });

  test("waits for few of the strings that an erratic rod count asks for, and alarms on the one that stays", async () => {
    const builds = heldBack();
    const rig = watch(RIG, { surfaces: builds.surfaces });
    rig.run({ seconds: 10, every: 0.1, ...CALM, rods: (second) => 3 + Math.round(10 * second) });
    rig.run({ seconds: 5, ...OVERFED, rods: 1, feed: 4000e3 });

    let strings = 0;
    while (builds.wanted().length > 0) strings += await builds.finish();
    expect(strings).toBeLessThan(8);
    expect(rig.alarms()).toMatchObject([{ rule: "buckling", priority: "high", clearedAt: null }]);
  });

  test("drops its builds when it is retired", () => {
    const builds = heldBack();
    const rig = watch(RIG, { surfaces: builds.surfaces });
    expect(builds.wanted()).not.toEqual([]);
    rig.monitor.retire(START);
    expect(builds.wanted()).toEqual([]);
  });
});

describe("a fault in whirlwatch's own code", () => {
  afterEach(() => vi.restoreAllMocks());
  const breaking = (owner, method) =>
    vi.spyOn(owner.prototype, method).mockImplementation(() => {
      throw new Error("a slip");
    });

  test("blinds only the rule that throws, is counted, and raises an alarm until it passes", () => {
    const onFailure = vi.fn();
    const rig = watch(RIG, { onFailure });
    breaking(LoadedString, "isHammerSlow");
    rig.run({ seconds: 5, ...OVERFED, speed: 20 });
    expect(rig.alarms()).toMatchObject([
      { rule: "not-judged", raisedAt: 0, message: expect.stringContaining("has blinded hammer: a slip") },
      { rule: "buckling", priority: "high" },
    ]);
    expect(onFailure).toHaveBeenCalledWith(["hammer"], new Error("a slip"));

    vi.restoreAllMocks();
    rig.run({ seconds: 20, ...CALM });
    expect(rig.alarms().map(({ state }) => state)).toEqual(["returned", "returned"]);
  });

  test("in what a kind's rules share blinds those, holds their alarms, and leaves the others", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 5, ...OVERFED, speed: 20 });
    breaking(DrillSignals, "observe");
    rig.run({ seconds: 20, ...CALM });
    expect(rig.view()).toMatchObject({ state: "no-data", notices: [expect.stringContaining("a slip")] });
    rig.run({ seconds: 5, speed: 200 });
    expect(rig.alarms().map(({ rule, clearedAt }) => [rule, clearedAt])).toEqual([
      ["buckling", null],
      ["not-judged", null],
      ["overspeed", null],
    ]);
  });

  test("in working out advice does not keep the alarm from being raised", () => {
    const rig = watch(RIG);
    breaking(LoadedString, "loadHazardsAt");
    rig.run({ seconds: 5, ...CALM, speed: 97 });
    expect(rig.alarms()).toMatchObject([
      { rule: "critical-speed", priority: "high", message: expect.stringContaining("a slip") },
    ]);
  });
});
