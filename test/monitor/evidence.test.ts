import { describe, expect, test } from "vitest";
import { learnedSchema } from "../../server/core/machines/evidence/learned";
import { DECKED, machineOf, PUMP } from "../support/machines";
import { START, watch } from "../support/shift";

const CLEAR = { speed: 50, feed: 140e3, rods: 2, depth: 17, onBottom: 1, vibration: 2, every: 1 };
const usualOf = (rig) => rig.view().figures.find(({ name }) => name === "usualVibration")?.value;

function seasoned(text = DECKED) {
  const rig = watch(text);
  rig.run({ seconds: 610, ...CLEAR });
  return rig;
}

describe("the usual vibration", () => {
  test("is the median of ten minutes at work outside every zone", () => {
    const rig = watch(DECKED);
    rig.run({ seconds: 700, ...CLEAR, onBottom: 0, vibration: 0.3 });
    rig.run({ seconds: 700, speed: 95, onBottom: 1, vibration: 7 });
    rig.run({ seconds: 590, speed: 50, vibration: (t) => (t % 5 === 0 ? 30 : 2) });
    expect(usualOf(rig)).toBeUndefined();
    rig.run({ seconds: 20 });
    expect(usualOf(rig)).toBeCloseTo(2);
  });

  test("outlasts a change to the file, and can be stored", () => {
    const rig = seasoned();
    rig.monitor.reconfigure(machineOf(`${DECKED}name: Renamed\n`), rig.now());
    const learned = learnedSchema.parse(JSON.parse(JSON.stringify(rig.monitor.learned.state)));
    expect([usualOf(rig), usualOf(watch(DECKED, { learned }))]).toEqual([2, 2]);
  });
});

describe("a mode in the hole", () => {
  test.each([
    [2, "medium", "not-felt"],
    [3.9, "medium", "not-felt"],
    [4, "high", "confirmed"],
    [6, "high", "confirmed"],
    [undefined, "medium", "model"],
  ])("at %s mm/s against a usual 2 is %s and %s", (vibration, priority, evidence) => {
    const rig = seasoned();
    rig.run({ seconds: 15, vibration: vibration && 2 });
    rig.run({ seconds: 15, speed: 95, vibration });
    expect(rig.alarms()).toMatchObject([{ rule: "critical-speed", priority, evidence }]);
  });

  test("rises when it begins to be felt, but not for one jolt", () => {
    const rig = seasoned();
    rig.run({ seconds: 30, speed: 95, vibration: (t) => (t === 620 ? 20 : 2) });
    expect(rig.alarms()).toMatchObject([{ peakPriority: "medium", evidence: "not-felt" }]);
    rig.run({ seconds: 10, vibration: 6 });
    expect(rig.alarms()).toMatchObject([
      { priority: "high", evidence: "confirmed", message: expect.stringContaining("3.0 times the usual 2.0 mm/s") },
    ]);
  });
});

describe("shaking", () => {
  test("raises vibration after 30 s where the model sees nothing, and never becomes the usual", () => {
    const rig = seasoned();
    rig.run({ seconds: 25, vibration: 8 });
    expect(rig.alarms()).toEqual([]);
    rig.run({ seconds: 3000, every: 1 });
    expect(rig.alarms()).toMatchObject([{ rule: "vibration", raisedAt: 640, clearedAt: null, evidence: null }]);
  });

  test("does so on a machine with no model", () => {
    const pump = watch(PUMP);
    pump.run({ seconds: 610, every: 1, speed: 1450, vibration: 1 });
    pump.run({ seconds: 40, vibration: 4.5 });
    expect(pump.alarms()).toMatchObject([{ rule: "vibration" }]);
  });

  test("is left to a machine's own limits, where it has any", () => {
    const rig = seasoned(`${DECKED}vibration: { medium: 20 mm/s, high: 30 mm/s }\n`);
    rig.run({ seconds: 60, vibration: 10 });
    expect(rig.alarms()).toEqual([]);
  });
});

describe("a zone that is never felt", () => {
  function throughHole(rig, secondsInZone) {
    const from =
      (depth, rate, start = (rig.now() - START) / 1e6) =>
      (t) =>
        depth + rate * (t - start);
    rig.run({ seconds: 17, every: 1, speed: 50, onBottom: 0, feed: -14e3, depth: from(17, -1) });
    rig.run({ seconds: 340, every: 1, speed: 20, onBottom: 1, feed: 140e3, depth: from(0, 0.05) });
    rig.run({ seconds: secondsInZone, every: 1, speed: 95, depth: 17 });
  }

  test("is offered as a notice after five minutes over three holes, and goes on alarming", () => {
    const rig = seasoned();
    throughHole(rig, 400);
    throughHole(rig, 20);
    expect(rig.view().unfelt).toEqual([]);
    throughHole(rig, 20);
    expect(rig.view().unfelt).toMatchObject([
      { zone: { rule: "critical-speed", mode: 1, rods: 2, place: "in-hole" }, pieces: 3, vibration: 2, usual: 2 },
    ]);
    expect(rig.alarms()).toHaveLength(3);
  });

  const UNFELT = `${DECKED}unfeltZones: [{ rule: critical-speed, mode: 1, rods: 2, place: in-hole }]\n`;

  test("is a notice once the file says so, and alarms again for good if it is ever felt", () => {
    const rig = seasoned(UNFELT);
    rig.run({ seconds: 30, speed: 95 });
    expect(rig.alarms()).toEqual([]);
    expect(rig.view().notices).toContainEqual(expect.stringContaining("a notice for as long as it is not felt"));
    rig.run({ seconds: 10, vibration: 6 });
    rig.run({ seconds: 30, speed: 50, vibration: 2 });
    rig.run({ seconds: 30, speed: 95 });
    expect(rig.alarms().map(({ peakPriority }) => peakPriority)).toEqual(["high", "medium"]);
  });

  test("alarms while no vibration arrives, since nothing could feel it", () => {
    const rig = seasoned(UNFELT);
    rig.run({ seconds: 30, speed: 95, vibration: undefined });
    expect(rig.alarms()).toMatchObject([{ rule: "critical-speed" }]);
  });
});
