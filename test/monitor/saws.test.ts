import { describe, expect, test } from "vitest";
import { seededNoise } from "../../simulators/noise";
import { HAMMERED, machineOf, SPLINED } from "../support/machines";
import { near } from "../support/near";
import { watch } from "../support/shift";

const WARM = { airTemperature: 20, rimTemperature: 24 };
const priorities = (saw) => saw.alarms().map(({ peakPriority }) => peakPriority);

// With its rim 4 K above the air, its critical speeds are near 1600, 2290 and 2875 rpm.
describe("a splined blade", () => {
  test.each([
    [1200, []],
    [1480, ["medium"]],
    [1600, ["high"]],
    [1730, ["medium"]],
    [1950, []],
    [2290, ["medium"]],
    [2875, []],
  ])("held at %d rpm raises %j", (speed, expected) => {
    const saw = watch(SPLINED);
    saw.run({ seconds: 20, speed, ...WARM });
    expect(priorities(saw)).toEqual(expected);
  });

  test("has its higher critical speeds drawn, and says what is left out", () => {
    const saw = watch(SPLINED);
    saw.run({ seconds: 2, speed: 3000, ...WARM });
    expect(saw.view().quietCriticalRpm.slice(0, 2)).toEqual([near(2875, 0.005), near(3417, 0.005)]);
    expect(saw.view().basis).toEqual([expect.stringContaining("guides, the water and flutter are left out")]);
  });

  test.each([15, 60, 300])("runs up and coasts down in %d s with no alarm", (seconds) => {
    const [saw, noise] = [watch(SPLINED), seededNoise(seconds)];
    const noisy = (rpm) => rpm * (1 + 0.002 * noise());
    saw.run({ seconds, every: 1, ...WARM, speed: (t) => noisy((3000 * t) / seconds) });
    saw.run({ seconds: 20, every: 1, speed: 3000 });
    saw.run({ seconds: 3 * seconds, every: 1, speed: (t) => noisy(3000 * Math.exp(1 - (t - 20) / seconds)) });
    expect(saw.alarms()).toEqual([]);
  });

  test("is high within seconds of settling on its first critical speed, and boards do not hide that", () => {
    const saw = watch(SPLINED);
    saw.run({ seconds: 10, ...WARM, speed: (t) => 160 * t });
    saw.run({ seconds: 60, speed: (t) => (t % 6 < 3 ? 1600 : 1570) });
    expect(saw.alarms()).toMatchObject([
      {
        priority: "high",
        raisedAt: expect.toSatisfy((time) => time < 18),
        clearedAt: null,
        advice: expect.stringMatching(/^Slow to \d+ rpm or go up to \d+ rpm/),
      },
    ]);
  });

  test("is high at any speed once heat has buckled it", () => {
    const saw = watch(SPLINED);
    saw.run({ seconds: 10, speed: 3000, airTemperature: 20, rimTemperature: 90 });
    expect(saw.alarms()).toMatchObject([{ priority: "high", message: expect.stringContaining("Heat has buckled") }]);
  });

  test("is never told to outrun the heat that has just buckled it", () => {
    const saw = watch(SPLINED);
    saw.run({ seconds: 200, speed: 2900, airTemperature: 20, rimTemperature: (t) => 25 + t / 4 });
    expect(saw.alarms()).toMatchObject([{ advice: "No speed is safe. Stop cutting and let the blade cool." }]);
  });

  test.each([
    ["a flag", { cutting: 0 }, { cutting: 1 }],
    ["its power", { power: 20e3 }, { power: 90e3 }],
  ])("is high when it bogs down onto its critical speed in a cut that %s shows", (_, idle, cut) => {
    const saw = watch(SPLINED);
    saw.run({ seconds: 20, speed: 1850, ...WARM, ...idle });
    saw.run({ seconds: 30, speed: (t) => 1850 - 10 * (t - 20), ...cut });
    expect(priorities(saw)).toEqual(["high"]);
  });

  test("coasts down quietly on a fast and noisy speed signal", () => {
    const [saw, noise] = [watch(SPLINED), seededNoise(1)];
    saw.run({ seconds: 200, every: 0.2, ...WARM, speed: (t) => 3000 * Math.exp(-0.008 * t) * (1 + 0.01 * noise()) });
    expect(saw.alarms()).toEqual([]);
  });

  test("is judged by the hottest rim of its arbor", () => {
    const rims = "  left: { unit: °C }\n  right: { unit: °C }\n  rimTemperature: { formula: 'max(left, right)' }\n";
    const saw = watch(`${SPLINED}channels:\n${rims}`);
    saw.run({ seconds: 5, speed: 3000, airTemperature: 20, left: 22, right: 29 });
    expect(saw.view().setting.load).toBeCloseTo(9);
  });

  test.each([
    ["  collarDiameter: 8 in\n", "not both"],
    ["  tapTest: { 1: 20 Hz }\n", "from 2 nodal diameters up"],
  ])("is refused with %j", (keys, error) => {
    expect(() => machineOf(SPLINED + keys)).toThrow(error);
  });
});

describe("a blade that is tensioned for its speed", () => {
  test.each([
    [0, []],
    [10, []],
    [24, ["high"]],
  ])("with its rim %d K above the air raises %j", (rise, expected) => {
    const saw = watch(HAMMERED);
    saw.run({ seconds: 10, speed: 600, airTemperature: 20, rimTemperature: 20 + rise });
    expect(priorities(saw)).toEqual(expected);
  });

  test("runs at 80 % of its critical speed, which is said to be stated", () => {
    const saw = watch(HAMMERED);
    saw.run({ seconds: 2, speed: 600 });
    expect(saw.view()).toMatchObject({
      criticalRpm: near(750, 0.002),
      basis: [expect.stringContaining("stated, not measured")],
    });
  });

  test("goes by a tap test for each mode that one has measured", () => {
    const saw = watch(`${HAMMERED}  tapTest: { 2: 12 Hz }\n`);
    saw.run({ seconds: 5, speed: 600 });
    expect(saw.alarms()).toMatchObject([{ message: expect.stringContaining("2 nodal diameters") }]);
  });
});

describe("a saw's activity", () => {
  function activities(saw, runs) {
    return runs.map((run) => {
      saw.run({ seconds: 10, ...run });
      return saw.view().activity;
    });
  }

  test.each([
    ["a flag", [{ speed: 600, cutting: 0 }, { cutting: 1 }, { speed: 0 }], ["idle", "cutting", "stopped"]],
    [
      "power",
      [{ speed: 0, power: 0 }, { speed: 600, power: 20e3 }, { power: 90e3 }, { power: 22e3 }],
      ["stopped", "idle", "cutting", "idle"],
    ],
    [
      "torque, from the middle of a cut",
      [{ speed: 600, torque: 900 }, { torque: 200 }, { torque: 700 }],
      ["cutting", "idle", "cutting"],
    ],
    ["nothing", [{ speed: 600 }], ["cutting"]],
  ])("is told from %s", (_, runs, expected) => {
    expect(activities(watch(HAMMERED), runs)).toEqual(expected);
  });

  test("that was only guessed leaves no idle vibration behind as the usual", () => {
    const saw = watch(HAMMERED);
    saw.run({ seconds: 720, every: 1, speed: 600, power: 20e3, vibration: 1 });
    saw.run({ seconds: 60, every: 1, power: 90e3, vibration: 4.6 });
    expect(saw.alarms()).toEqual([]);
  });

  test("stays cutting while a board pulls the speed down", () => {
    const saw = watch(HAMMERED);
    saw.run({ seconds: 5, speed: 0, power: 0 });
    saw.run({ seconds: 20, speed: 600, power: 20e3 });
    saw.run({ seconds: 6, speed: (t) => 600 - 3 * (t - 25), power: 90e3 });
    expect(saw.view().activity).toBe("cutting");
  });

  test("keeps an idle saw from being told to ease its feed", () => {
    const saw = watch(HAMMERED);
    saw.run({ seconds: 5, speed: 600, airTemperature: 20, rimTemperature: 40, cutting: 0 });
    expect(saw.view().advice).toMatch(/; or wait until the rim is/);
  });
});
