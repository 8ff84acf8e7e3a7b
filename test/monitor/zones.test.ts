import { describe, expect, test } from "vitest";
import { RIG, SAW } from "../support/machines";
import { near } from "../support/near";
import { watch } from "../support/shift";

const figure = (machine, name) => machine.view().figures.find((each) => each.name === name);
const why = (machine, rule) => machine.view().blind.find((spot) => spot.rule === rule)?.why;
const wave = (mean, amplitude, hertz) => (second) => mean + amplitude * Math.cos(2 * Math.PI * hertz * second);

/** p₁'s period is 3.0 s, and C is 540 N·m/rad. */
const WELL = `id: well
kind: drill
maxSpeed: 150 rpm
maxFeed: 300 kN
string:
  rod: { length: 10 m, outerDiameter: 127 mm, innerDiameter: 108 mm }
  rods: 235
  span: 5 m
  feedMeasuredAt: bit
`;
const WELL_STIFFNESS = ((200e9 / 2.6) * (Math.PI / 32) * (0.127 ** 4 - 0.108 ** 4)) / 2350;

// At 200 kN the test rig's first mode is at 1.612 Hz, so three blows a turn pump it at 64.5 rpm.
describe("parametric resonance", () => {
  test.each([
    [60, undefined],
    [62, "medium"],
    [64.5, "high"],
    [67.5, "medium"],
    [69, undefined],
  ])("from the bit, at %d rpm, is %s", (speed, priority) => {
    const rig = watch(`${RIG}  pulsation: 10 %\n`);
    rig.run({ seconds: 10, speed, feed: 200e3 });
    expect(rig.alarms().map((alarm) => [alarm.rule, alarm.priority])).toEqual(
      priority ? [["parametric", priority]] : [],
    );
  });

  test.each([
    ["that nobody stated is medium at most", "", ["medium"]],
    ["that is to be measured raises nothing until the feed shows one", "  pulsation: measured\n", []],
  ])("with a pulsation %s", (_, keys, priorities) => {
    const rig = watch(RIG + keys);
    rig.run({ seconds: 10, speed: 64.5, feed: 200e3 });
    expect(rig.alarms().map(({ priority }) => priority)).toEqual(priorities);
  });

  test.each(["", "  pulsation: measured\n"])("with a pulsation that the feed shows is high, given %j", (keys) => {
    const rig = watch(RIG + keys);
    const feed = (t) => 200e3 + 20e3 * Math.sin((2 * Math.PI * 3 * 64.5 * t) / 60);
    rig.run({ seconds: 20, every: 0.02, speed: 64.5, feed });
    expect(rig.alarms()).toMatchObject([
      { rule: "parametric", priority: "high", message: expect.stringContaining("(measured)") },
    ]);
  });

  test("with a slow feed signal the pulsation is assumed, and both the alarm and the page say so", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 30, speed: 64.5, feed: 200e3 });
    expect(rig.alarms()[0].message).toBe(
      "At 65 rpm the bit, with 3 blows a turn, pulses the feed at 3.2 Hz by 20 kN (assumed), inside region 1 of " +
        "parametric resonance (mode 1, 2 rods, feed 200 kN).",
    );
    expect(why(rig, "parametric")).toContain("Feed comes at 2.0 Hz, and measuring the bit's pulsation takes 8.1 Hz");
  });

  test("a fast feed signal is measured: a smooth one clears the alarm, and a rough one widens the zone", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 30, every: 0.02, speed: 64.5, feed: wave(200e3, 2e3, 3.225) });
    expect(rig.view()).toMatchObject({ state: "ok" });
    expect(figure(rig, "pulsation")).toMatchObject({ value: near(2e3, 0.02), note: "measured" });
    expect(why(rig, "parametric")).toBeUndefined();

    rig.run({ seconds: 30, every: 0.02, speed: 62.5, feed: wave(200e3, 100e3, 3.125) });
    expect(rig.view().conditions).toMatchObject([{ message: expect.stringMatching(/by 100 kN \(measured\), inside/) }]);
  });

  test("a line in the feed that nothing explains is checked on its own", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 30, every: 0.02, speed: 30, feed: wave(200e3, 40e3, 3.22) });
    expect(rig.alarms()).toMatchObject([
      {
        rule: "parametric",
        priority: "high",
        message: expect.stringMatching(/^The feed pulses at 3.2 Hz by 40 kN \(measured\)/),
      },
    ]);
    expect(rig.view().advice).toMatch(/^Ease the feed to \d+ kN/);
  });

  test("torsion pumps a mode in a band of feed, at any speed", () => {
    // The bit's inertia brings p₁ down to 3.2 Hz.
    const rig = watch(`${RIG}  bitInertia: 2270 kg*m2\n`);
    rig.run({ seconds: 10, speed: 30, feed: 200e3 });
    rig.run({ seconds: 10, speed: 135 });
    expect(rig.alarms()).toMatchObject([
      { rule: "parametric", clearedAt: null, message: expect.stringContaining("torsion") },
    ]);
    rig.run({ seconds: 10, speed: 30, feed: 300e3 });
    expect(rig.view().state).toBe("ok");
  });

  test("so does a hammer", () => {
    const rig = watch(`${RIG}  hammerRate: 3.22 Hz\n  pulsation: 10 %\n`);
    rig.run({ seconds: 10, speed: 30, feed: 200e3 });
    expect(rig.alarms()).toMatchObject([
      { rule: "parametric", priority: "high", message: expect.stringContaining("hammer") },
    ]);
  });
});

describe("a hammer", () => {
  test("that is no faster than the first mode raises its alarm while the rig turns", () => {
    const rig = watch(`${RIG}  hammerRate: 6 Hz\n`);
    rig.run({ seconds: 10, speed: 30, feed: 50e3, rods: 2 });
    rig.run({ seconds: 10, speed: 0, rods: 1 });
    expect(rig.alarms()).toEqual([]);
    rig.run({ seconds: 10, speed: 30 });
    expect(rig.alarms()).toMatchObject([{ rule: "hammer", advice: expect.stringContaining("above 7.7 Hz") }]);
  });

  test("goes by its channel where there is one, and 0 is a hammer that is off", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 10, speed: 30, feed: 50e3, hammerRate: 0 });
    rig.run({ seconds: 10, hammerRate: 20 });
    rig.run({ seconds: 10, hammerRate: 1 });
    expect(rig.alarms()).toMatchObject([{ rule: "hammer", raisedAt: 22 }]);
  });
});

describe("stick-slip", () => {
  /** The torque that a bit's swing of `index` times its speed puts on the well's head. */
  const swinging = (index, rpm, period) => wave(12e3, (WELL_STIFFNESS * index * rpm * period) / 60, 1 / period);

  test.each([
    [0.1, 3],
    [1, 3],
    [1.25, 3],
    [1, 4.5],
    [0.5, 7],
  ])("from torque each %d s, a cycle of %d s reads its true index", (every, period) => {
    const rig = watch(WELL);
    rig.run({ seconds: 120, every, speed: 60, feed: 50e3, torque: swinging(0.8, 60, period) });
    expect(figure(rig, "stickSlip").value).toEqual(near(0.8, 0.08));
    expect(rig.alarms()).toMatchObject([{ rule: "stick-slip", priority: "medium" }]);
  });

  test("a bit that stops is high, the advice is more speed or less feed, and stopping clears it", () => {
    const rig = watch(WELL);
    rig.run({ seconds: 120, speed: 60, feed: 50e3, torque: swinging(1.3, 60, 4) });
    expect(rig.view().advice).toBe(
      "Go up to 69 rpm; or ease the feed to 42 kN. If the bit still sticks, lift it and start again.",
    );
    rig.run({ seconds: 10, speed: 0, torque: 0 });
    expect(rig.alarms()).toMatchObject([{ peakPriority: "high", clearedAt: 125 }]);
  });

  test.each([
    ["single spikes", { torque: (second) => (second % 60 === 30 ? 90e3 : 12e3) }],
    ["steps", { torque: (second) => (second % 120 < 60 ? 2e3 : 30e3) }],
    ["a ripple above the band", { every: 0.05, torque: wave(12e3, 5e3, 1.3) }],
    ["a slow swell below it", { torque: wave(12e3, 8e3, 1 / 40) }],
    [
      "starts and stops",
      { speed: (second) => (second % 50 < 30 ? 60 : 0), torque: (second) => (second % 50 < 30 ? 20e3 : 0) },
    ],
  ])("%s raise nothing", (_, signals) => {
    const rig = watch(WELL);
    rig.run({ seconds: 300, speed: 60, feed: 50e3, ...signals });
    expect(rig.alarms()).toEqual([]);
  });

  test("with under two samples a period there is no index, and the page says why", () => {
    const rig = watch(WELL);
    rig.run({ seconds: 300, every: 2, speed: 60, feed: 50e3, torque: swinging(1.5, 60, 4.5) });
    expect([rig.alarms(), figure(rig, "stickSlip")]).toEqual([[], undefined]);
    expect(why(rig, "stick-slip")).toMatch(
      /Torque comes at 0.50 Hz. The string twists at 0.33 Hz, so it takes 0.67 Hz/,
    );
  });

  test("a bitSpeed channel serves even a short string", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 5, speed: 40, feed: 50e3 });
    expect(why(rig, "stick-slip")).toBe("No torque or bitSpeed is arriving.");
    rig.run({ seconds: 20, every: 0.02, bitSpeed: wave(40, 28, 1.1) });
    expect(figure(rig, "stickSlip").value).toEqual(near(0.7, 0.05));
    expect(rig.alarms()).toMatchObject([
      { rule: "stick-slip", message: expect.stringContaining("measured at the bit") },
    ]);
  });
});

describe("rods from depth", () => {
  const rodsAt = (text, ...depths) => {
    const rig = watch(text);
    return depths.map((depth) => (rig.run({ seconds: 1, speed: 0, feed: 0, depth }), figure(rig, "rods").value));
  };

  test("go up past the end of each rod, and not for noise at its end", () => {
    expect(rodsAt(RIG, -0.3, 7.99, 8.03, 7.98, 8.2, 16, 16.2)).toEqual([1, 1, 1, 1, 2, 2, 3]);
  });

  test("stay while the bit is lifted within a rod, and come out on a trip", () => {
    expect(rodsAt(RIG, 17, 11, 17.5, 10, 9, 0)).toEqual([3, 3, 3, 3, 2, 1]);
  });

  test("count the stick-up and the bottom sections", () => {
    const text = `${RIG}  stickUp: 2 m\n  bottom: [{ length: 5 m, outerDiameter: 215 mm, innerDiameter: 80 mm }]\n`;
    expect(rodsAt(text, 11, 11.5)).toEqual([1, 2]);
  });

  test("give way to a rods channel", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 1, speed: 0, feed: 0, depth: 30, rods: 2 });
    expect(figure(rig, "rods")).toMatchObject({ value: 2, note: undefined });
  });
});

test("a dead sensor that only a check needs does not hide a danger", () => {
  const rig = watch(
    `${RIG}channels: { oil: { unit: bar } }\nchecks: { oil-pressure: { channel: oil, above: { high: 5 bar }, advice: Stop. } }\n`,
  );
  rig.run({ seconds: 5, speed: 30, feed: 200e3, oil: 1 });
  rig.run({ seconds: 20, oil: undefined });
  expect(rig.view().state).toBe("no-data");
  rig.run({ seconds: 1, speed: 97 });
  expect(rig.view().state).toBe("danger");
});

test("torque acts as M²/4EI more feed, unless it is more than the rods could bear", () => {
  const rig = watch(RIG);
  rig.run({ seconds: 5, speed: 30, feed: 200e3, torque: -1e6 });
  const load = 1e12 / (4 * 200e9 * (Math.PI / 64) * (0.215 ** 4 - 0.112 ** 4));
  expect(figure(rig, "bucklingFeed")).toMatchObject({ value: near(749.2e3 - load, 1e-3), note: "torque takes 13 kN" });
  expect(rig.view().criticalRpm).toEqual(near(96.73 * Math.sqrt(1 - load / 549.2e3), 1e-3));

  const faulty = watch(RIG);
  faulty.run({ seconds: 5, speed: 30, feed: 200e3, torque: 1e9 });
  expect(faulty.alarms()).toEqual([]);
});

test("whirl multiplies the static deflection, which is held against the hole", () => {
  const rig = watch(`${RIG}  holeDiameter: 270 mm\n  bow: 5 mm\n  eccentricity: 2 mm\n`);
  rig.run({ seconds: 5, speed: 96.73 / 2, feed: 200e3 });
  const share = 200 / 749.2;
  expect(figure(rig, "amplification").value).toEqual(near(4 / 3, 1e-3));
  expect(figure(rig, "deflection")).toMatchObject({
    value: near(((4 / 3) * (5 + (8 / Math.PI) * share)) / (1 - share), 2e-3),
    note: "the wall is at 27.5 mm",
  });
  rig.run({ seconds: 5, speed: 96.73 });
  expect(figure(rig, "amplification").value).toEqual(near(Math.PI / 0.03, 0.01));
  expect(figure(rig, "deflection").note).toBe("reaches the wall, at 27.5 mm");
});

describe("a saw with no rim sensor", () => {
  const BIG_SAW =
    "id: saw\nkind: saw\nmaxSpeed: 1200 rpm\nblade:\n  diameter: 1000 mm\n  collarDiameter: 160 mm\n  thickness: 4 mm\n";

  test("estimates its rise from power, through 21.96 W/K and a lag of ρch/2α", () => {
    const saw = watch(`${BIG_SAW}  heatShare: 2 %\n  assumedRimRise: 0 K\n`);
    const film = 0.0287 * 0.0259 * (104.72 / 15.06e-6) ** 0.8 * 0.5 ** 0.6;
    const lag = (7850 * 460 * 0.004) / (2 * film);
    saw.run({ seconds: lag, speed: 1000, power: 21960 });
    expect(figure(saw, "rimRise")).toMatchObject({
      value: near(20 * (1 - 1 / Math.E), 0.01),
      note: "estimated from power",
    });
    saw.run({ seconds: 10 * lag });
    expect(figure(saw, "rimRise").value).toEqual(near(20, 0.003));

    saw.run({ seconds: 60, power: undefined });
    expect(figure(saw, "rimRise")).toMatchObject({ value: near(20, 0.003), note: "last known" });
    saw.run({ seconds: 5, power: 21960, rimTemperature: 25, airTemperature: 20 });
    expect(figure(saw, "rimRise")).toMatchObject({ value: 5, note: undefined });
  });

  test("and with no heat share says that it cannot see heat", () => {
    const saw = watch(SAW);
    saw.run({ seconds: 5, speed: 1000, power: 20e3 });
    expect(why(saw, "critical-speed")).toContain("there is no heatShare");
  });
});
