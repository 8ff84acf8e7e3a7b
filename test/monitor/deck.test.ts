import { describe, expect, test } from "vitest";
import { seededNoise } from "../../simulators/noise";
import { DECKED, RIG, SINGLE_PASS } from "../support/machines";
import { near } from "../support/near";
import { watch } from "../support/shift";

const raised = (rig) => rig.alarms().map(({ rule, peakPriority }) => `${rule} ${peakPriority}`);
const figure = (rig, name) => rig.view().figures.find((each) => each.name === name)?.value;
/** From `depth` at second `at`, in metres a second. */
const going =
  (depth, rate, at = 0) =>
  (t) =>
    depth + rate * (t - at);
const ON_MODE = { speed: 95, feed: 140e3, rods: 2, depth: 17 };

describe("a rig with a deck", () => {
  test("is high on a mode above the deck", () => {
    const rig = watch(SINGLE_PASS);
    rig.run({ seconds: 5, speed: 60, feed: 140e3, depth: 0.5 });
    rig.run({ seconds: 10, speed: rig.view().criticalRpm });
    expect(rig.alarms()).toMatchObject([
      {
        rule: "critical-speed",
        priority: "high",
        evidence: "model",
        message: expect.stringContaining("above the deck"),
      },
    ]);
  });

  test("is medium on a mode in the hole", () => {
    const rig = watch(DECKED);
    rig.run({ seconds: 10, ...ON_MODE });
    expect(rig.alarms()).toMatchObject([
      {
        priority: "medium",
        message:
          "Speed 95 rpm is at the critical speed of 95 rpm (mode 1 in the hole, 2 rods, depth 17.0 m, feed 140 kN).",
      },
    ]);
  });

  test("passes through a zone while the bit is set down, unless the feed stays there", () => {
    const rig = watch(DECKED);
    const lifted = { seconds: 20, feed: -15e3 };
    rig.run({ seconds: 30, ...ON_MODE, speed: 125 });
    rig.run(lifted);
    rig.run({ seconds: 8, feed: (t) => 17.5e3 * (t - 50) });
    rig.run({ seconds: 10, feed: 140e3 });
    expect(raised(rig)).toEqual([]);

    rig.run(lifted);
    rig.run({ seconds: 10, feed: 40e3 });
    expect(raised(rig)).toEqual(["critical-speed medium"]);
  });

  test.each([
    [8, []],
    [40, ["critical-speed medium"]],
  ])("that is taken across a zone in %d s raises %j", (seconds, expected) => {
    const rig = watch(DECKED);
    rig.run({ seconds: 10, every: 1, ...ON_MODE, speed: 70 });
    rig.run({ seconds, every: 1, speed: (t) => 70 + (55 * (t - 10)) / seconds });
    rig.run({ seconds: 10, every: 1, speed: 125 });
    expect(raised(rig)).toEqual(expected);
  });

  test("is not let off by a speed that hunts within a zone", () => {
    const rig = watch(DECKED);
    rig.run({ seconds: 20, every: 0.1, ...ON_MODE, speed: (t) => 95 + 12 * Math.sin(t) });
    expect(raised(rig)).toEqual(["critical-speed medium"]);
  });

  test("is not asked for far more feed where a change of speed will do", () => {
    const rig = watch(DECKED);
    rig.run({ seconds: 10, speed: 120, feed: 151e3, rods: 2, depth: 14.8 });
    expect(rig.view().advice).toMatch(/^(Slow|Go up) to \d+ rpm[^;]*$/);
  });

  test("has limits that creep as the hole deepens, and step with a rod", () => {
    const rig = watch(DECKED);
    const lowest = () => rig.view().zones[0].criticalRpm;
    rig.run({ seconds: 1, speed: 30, feed: 140e3, rods: 2, depth: 9.5 });
    expect(lowest()).toEqual(near(262.7, 0.005));
    rig.run({ seconds: 375.5, depth: going(9.5, 0.02, 1) });
    expect(lowest()).toEqual(near(95.1, 0.005));
    rig.run({ seconds: 150, rods: 3 });
    expect(lowest()).toEqual(near(48.6, 0.005));
  });

  test("lies on the wall when it is bowed, which is a state with a stress and no alarm", () => {
    const rig = watch(DECKED);
    for (const speed of [30, 60, 90, 120, 150]) rig.run({ seconds: 10, speed, feed: 170e3, rods: 4, depth: 33 });
    expect(raised(rig)).toEqual([]);
    expect(rig.view().basis).toEqual([expect.stringContaining("is bowed and lies on the wall")]);
    const weight =
      9.80665 * 7850 * (Math.PI / 4) * (4 * 9.144 * (0.1778 ** 2 - 0.1397 ** 2) + 1.5 * (0.178 ** 2 - 0.076 ** 2));
    const inertia = (Math.PI / 64) * (0.1778 ** 4 - 0.1397 ** 4);
    expect(figure(rig, "bendingStress")).toEqual(
      near(((170e3 + weight) * 0.0256 * 0.1778) / (4 * inertia) / 1e6, 0.005),
    );
  });

  test("buckles only above the deck", () => {
    const rig = watch(SINGLE_PASS.replace("267 kN", "600 kN"));
    rig.run({ seconds: 10, speed: 20, feed: 500e3, depth: 0.5 });
    expect(rig.alarms()).toContainEqual(
      expect.objectContaining({
        rule: "buckling",
        priority: "high",
        message: expect.stringContaining("above the deck"),
      }),
    );
  });

  test("is stiffened by a mast guide until the head has passed it", () => {
    const criticalOf = (text, depth) => {
      const rig = watch(text);
      rig.run({ seconds: 2, speed: 20, feed: 100e3, depth });
      return rig.view().zones[0].criticalRpm;
    };
    const guided = `${SINGLE_PASS}  mastGuides: [9 m]\n`;
    expect(criticalOf(guided, 0.5)).toBeGreaterThan(2 * criticalOf(SINGLE_PASS, 0.5));
    expect(criticalOf(guided, 14)).toEqual(near(criticalOf(SINGLE_PASS, 14), 0.005));
  });

  test("keeps its rods whatever the depth, if it drills in a single pass", () => {
    const rig = watch(SINGLE_PASS);
    rig.run({ seconds: 2, speed: 60, feed: 140e3, depth: 1, rods: 1 });
    expect(figure(rig, "rods")).toBe(2);
  });

  test("says what is assumed of a file that has none", () => {
    expect(watch(RIG).view().basis).toEqual([expect.stringContaining("gives no deck")]);
  });
});

describe("off bottom", () => {
  test.each([
    ["a flag", { depth: 17, onBottom: 1 }, { onBottom: 0 }],
    ["the depth", { depth: 17 }, { depth: going(17, -0.1, 20) }],
    ["the force at the bit", {}, { feed: -14e3 }],
  ])("is told from %s, and raises nothing of the model's", (_, on, off) => {
    const rig = watch(DECKED);
    rig.run({ seconds: 20, speed: 40, feed: 140e3, rods: 2, ...on });
    expect(rig.view().activity).toBe("drilling");
    rig.run({ seconds: 4, ...off });
    rig.run({ seconds: 10, speed: 95 });
    expect(rig.view()).toMatchObject({ activity: "off-bottom", state: "ok", advice: null });
    expect(raised(rig)).toEqual([]);
    rig.run({ seconds: 2, speed: 0 });
    expect(rig.view().activity).toBe("stopped");
  });

  test("is reached through the zones of lighter feeds without an alarm, though no depth shows the lift", () => {
    const rig = watch(DECKED);
    rig.run({ seconds: 20, every: 1, speed: 116, feed: 170e3, rods: 2 });
    rig.run({ seconds: 20, every: 1, feed: (t) => -14e3 + 184e3 * Math.exp((19 - t) / 2.5) });
    expect(raised(rig)).toEqual([]);
    rig.run({ seconds: 5, every: 1, feed: 30e3 });
    expect(raised(rig)).toEqual(["critical-speed medium"]);
  });

  test("still raises overspeed and measured vibration", () => {
    const rig = watch(`${DECKED}thresholds: { usualVibration: 2 mm/s }\n`);
    rig.run({ seconds: 40, speed: 170, feed: -14e3, rods: 2, vibration: 9 });
    expect(raised(rig)).toEqual(["overspeed medium", "vibration medium"]);
    expect(
      rig
        .alarms()
        .map(({ advice }) => advice)
        .join(),
    ).not.toContain("feed");
  });

  test("is stored, and can be used in a formula", () => {
    const stored = [];
    const text = `${DECKED}channels:\n  workingFeed: { unit: kN, formula: "feed * max(0, activity - 1)" }\n`;
    const rig = watch(text, { onComputed: ({ values }) => stored.push(values) });
    const last = (name) => stored.findLast((values) => name in values)[name];
    rig.run({ seconds: 5, speed: 40, feed: 140e3, onBottom: 1 });
    expect([last("activity"), last("workingFeed")]).toEqual([2, 140]);
    rig.run({ seconds: 0.5, onBottom: 0 });
    expect([last("activity"), last("workingFeed")]).toEqual([1, 0]);
  });
});

describe("a depth that cannot be trusted gives a notice, and the zone is still raised", () => {
  const noise = seededNoise(1);
  const AT_END = { ...ON_MODE, speed: 78 };
  test.each([
    ["missing", [{ seconds: 40, ...AT_END, depth: undefined }], "deepest point of this rod"],
    [
      "lost",
      [
        { seconds: 10, ...ON_MODE, speed: 40 },
        { seconds: 40, speed: 95, depth: undefined },
      ],
      "No depth is arriving",
    ],
    [
      "lost for long",
      [
        { seconds: 10, ...ON_MODE, speed: 40, depth: 12 },
        { seconds: 200, speed: 78, depth: undefined },
      ],
      "deepest point",
    ],
    ["negative", [{ seconds: 60, ...AT_END, depth: (t) => -12 - t / 50 }], "negative depth"],
    ["noisy", [{ seconds: 120, ...ON_MODE, depth: (t) => 16.5 + 0.005 * t + 0.15 * noise() }], "noisy"],
    ["spiking", [{ seconds: 60, ...ON_MODE, depth: (t) => (t % 10 === 5 ? 900 : 17) }], "no bit could reach"],
    [
      "jumping back",
      [
        { seconds: 10, ...ON_MODE, speed: 40, depth: 18.5 },
        { seconds: 20, speed: 95, depth: 17 },
      ],
      "jumped",
    ],
    [
      "set to zero",
      [
        { seconds: 10, ...AT_END, speed: 40, depth: 18.5 },
        { seconds: 20, speed: 78, depth: 0 },
      ],
      "cannot be right",
    ],
    ["past the string's length", [{ seconds: 20, ...AT_END, depth: 25 }], "nothing is taken to stand above the deck"],
  ])("%s", (_, runs, words) => {
    const logged = [];
    const rig = watch(DECKED, { onNotice: (text) => logged.push(text) });
    for (const run of runs) rig.run(run);
    expect(logged).not.toEqual([]);
    expect(rig.alarms()).toMatchObject([{ rule: "critical-speed", clearedAt: null }]);
    expect(rig.view().notices.filter((notice) => notice.includes(words))).toHaveLength(1);
  });

  test("with none, the page says that the setting meets a zone earlier in the rod", () => {
    const rig = watch(SINGLE_PASS);
    rig.run({ seconds: 5, speed: 150, feed: 140e3 });
    expect(rig.view().blind).toContainEqual({
      rule: "critical-speed",
      coded: { why: expect.objectContaining({ code: "drill.blind.rod-end" }) },
      why: expect.stringMatching(/meets a danger zone .*above the deck/),
    });
  });

  test("a hole that is entered again is off bottom until the bit is down, and is then judged", () => {
    const rig = watch(DECKED);
    rig.run({ seconds: 20, ...ON_MODE, speed: 40 });
    rig.run({ seconds: 34, feed: -14e3, depth: going(17, -0.5, 20) });
    rig.run({ seconds: 34, speed: 95, depth: going(0, 0.5, 54) });
    expect(raised(rig)).toEqual([]);
    expect(rig.view().notices).toContainEqual(expect.stringContaining("gone back into a hole"));
    rig.run({ seconds: 10, feed: 140e3, depth: going(17, 0.01, 88) });
    expect(raised(rig)).toEqual(["critical-speed medium"]);
  });

  test("the next hole is drilled, though it is shallower than the last", () => {
    const rig = watch(DECKED);
    rig.run({ seconds: 20, ...ON_MODE, speed: 40 });
    rig.run({ seconds: 34, feed: -14e3, depth: going(17, -0.5, 20) });
    rig.run({ seconds: 10, feed: 40e3, rods: 1, depth: going(0, 0.01, 54) });
    expect(rig.view()).toMatchObject({ activity: "drilling", notices: [] });
  });
});
