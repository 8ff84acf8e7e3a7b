import { describe, expect, test } from "vitest";
import { solvedBending } from "../../server/core/machines/drill/solved-string";
import { withSettings } from "../../server/core/machines/edit";
import { beamOf } from "../../server/core/physics/drill/beam";
import { bendingOf } from "../../server/core/physics/drill/bending";
import { calibrateString } from "../../server/services/calibration/end-stiffness";
import { DECKED, machineOf, RIG } from "../support/machines";

const stringOf = (keys) => machineOf(RIG + keys).string;
const bending = (keys, rods = 2) => bendingOf(beamOf(stringOf(keys), rods), 4);
const criticalRpm = (keys, rods, load, mode = 1) =>
  (30 / Math.PI) * Math.sqrt(bending(keys, rods).modesAt(load)[mode - 1].squared);
const seenAt = (rpm, rods = 2, load = 200e3) => ({ rpm, rods, load, vibration: 9, crossings: 2, lastSeen: 0 });
const SPRUNG = "  endStiffness: 2000 kN*m/rad\n";
const CLAMPED = "  head: clamped\n  bit: clamped\n";

describe("ends with a stiffness", () => {
  test("buckle where the closed form says: tan(u/2) = −u·EI/kL, with u = L√(F/EI)", () => {
    const [rigidity, length] = [(200e9 * Math.PI * (0.215 ** 4 - 0.112 ** 4)) / 64, 16];
    const u = length * Math.sqrt(bending(SPRUNG).bucklingFeed / rigidity);
    expect(Math.tan(u / 2)).toBeCloseTo((-u * rigidity) / (2e6 * length), 2);
    expect(u).toBeLessThan(2 * Math.PI);
  });

  test("are as good as clamped when it is great, but for the top of a span, which has no joint", () => {
    const rigid = "  endStiffness: 1e9 kN*m/rad\n";
    expect(criticalRpm(rigid, 2, 200e3)).toBeCloseTo(criticalRpm(CLAMPED, 2, 200e3), 2);
    expect(criticalRpm(`${rigid}  span: 16 m`, 5, 200e3)).toBeCloseTo(criticalRpm("  bit: clamped", 2, 200e3), 2);
  });
});

describe("a correction", () => {
  const corrected = (keys, seen) => {
    const { verdict, settings, comparisons } = calibrateString(stringOf(keys), seen);
    return { verdict, comparisons, string: machineOf(withSettings(RIG + keys, settings)).string };
  };

  test("recovers the true stiffness, from any mode, and where the file has the string bowed", () => {
    for (const [rods, load, mode] of [
      [2, 200e3, 1],
      [5, 50e3, 2],
      [3, 380e3, 1],
    ]) {
      const { string, comparisons } = corrected("", [seenAt(criticalRpm(SPRUNG, rods, load, mode), rods, load)]);
      expect(string.endStiffness / 2e6).toBeCloseTo(1, 1);
      expect(comparisons).toMatchObject([{ mode, predictedRpm: load > 333e3 ? null : expect.any(Number) }]);
    }
  });

  test.each([
    ["in the hole", { rods: 2, depth: 16, load: 140e3 }],
    ["above the deck, on the wall", { rods: 4, depth: 28.5, load: 200e3 }],
  ])("recovers it from a mode %s, at the depth where that was seen", (_, at) => {
    const filed = DECKED.replace("  head: clamped\n", "");
    const [{ frequency }] = solvedBending(machineOf(filed + SPRUNG), at).modesAt(at.load);
    const { settings } = calibrateString(machineOf(filed).string, [{ ...seenAt((30 / Math.PI) * frequency), ...at }]);
    expect(machineOf(withSettings(filed, settings)).string.endStiffness / 2e6).toBeCloseTo(1, 1);
  });

  test("loosens ends that the file has clamped only if it must", () => {
    expect(corrected(CLAMPED, [seenAt(criticalRpm(SPRUNG, 2, 200e3))]).string).toMatchObject({
      head: "pinned",
      bit: "pinned",
    });
    const halfClamped = corrected("  head: clamped\n", [seenAt(criticalRpm(`${SPRUNG}  head: clamped`, 2, 200e3))]);
    expect(halfClamped.string).toMatchObject({ head: "clamped", endStiffness: expect.closeTo(2e6, -5) });
  });

  test("goes by the critical speed, and not by the parametric resonance at two thirds of it", () => {
    const rpm = criticalRpm("  endStiffness: 6000 kN*m/rad\n", 2, 200e3);
    const { comparisons, string } = corrected("", [seenAt((2 / 3) * rpm), seenAt(rpm)]);
    expect(comparisons.map(({ mode }) => mode)).toEqual([null, 1]);
    expect(string.endStiffness / 6e6).toBeCloseTo(1, 1);
  });

  test.each([
    ["agrees", [seenAt(98)]],
    ["no-resonance", []],
    // Lower than pinned ends allow.
    ["unexplained", [seenAt(80)]],
    // The mast, whose speed does not move with the feed.
    ["unexplained", [seenAt(115, 2, 20e3), seenAt(115, 2, 380e3)]],
  ])("is not offered where the verdict is %s", (verdict, seen) => {
    expect(calibrateString(stringOf(""), seen)).toMatchObject({ verdict, settings: [] });
  });
});
