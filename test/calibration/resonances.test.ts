import { describe, expect, test } from "vitest";
import { resonancesIn } from "../../server/services/calibration/resonances";
import { seeded } from "./random";

const CRITICAL = 100;

/** A speed for each second, in straight lines between `[second, rpm]`. */
const speeds = (...corners) =>
  corners.slice(1).flatMap(([end, to], index) => {
    const [start, from] = corners[index];
    return Array.from({ length: end - start }, (_, second) => from + ((to - from) * second) / (end - start));
  });

const UP = speeds([0, 60], [320, 140]);
const DOWN = UP.toReversed();

/** The swing of one mode that its unbalance drives, followed in the frame that turns with it. */
function whirl(rpms, { logDecrement = 0.03, wall = Infinity } = {}) {
  const omega = (CRITICAL * Math.PI) / 30;
  const [decay, step] = [(logDecrement / (2 * Math.PI)) * omega, 0.01];
  let [x, y] = [0, 1 / (omega - (rpms[0] * Math.PI) / 30)];
  return rpms.map((rpm, second) => {
    for (let time = 0; time < 1; time += step) {
      const turn = (omega - ((rpm + ((rpms[second + 1] ?? rpm) - rpm) * time) * Math.PI) / 30) * step;
      const keep = Math.min(Math.exp(-decay * step), wall / Math.hypot(x, y));
      [x, y] = [
        keep * (x * Math.cos(turn) - y * Math.sin(turn)) + step,
        keep * (x * Math.sin(turn) + y * Math.cos(turn)),
      ];
    }
    return 0.3 + Math.hypot(x, y);
  });
}

function found(rpms, vibrations, seed = 1) {
  const random = seeded(seed);
  const noisy = (value, share) => value * (1 + share * (random() - random()));
  const observations = rpms.map((rpm, second) => ({
    time: second * 1e6,
    rpm: noisy(rpm, 0.004),
    load: noisy(200e3, 0.03),
    rods: 2,
    vibration: noisy(vibrations[second], 0.1),
  }));
  return resonancesIn(observations, 20e3);
}

describe("a resonance", () => {
  const both = [...UP, ...DOWN];
  const brisk = speeds([0, 60], [100, 135], [160, 135], [260, 60], [320, 60]);
  const steps = Array.from({ length: 41 }, (_, step) => Array(30).fill(70.5 + 1.5 * step)).flat();

  test.each([
    ["a run up", UP, {}],
    ["a run down", DOWN, {}],
    ["a run up and down in steps", [...steps, ...steps.toReversed()], {}],
    ["a run up and down", both, {}],
    ["a brisk run up and down", brisk, {}],
    ["a well damped string", both, { logDecrement: 0.15 }],
    ["a string that reaches the wall", both, { wall: 3 }],
  ])("is placed within 2 percent by %s", (_, rpms, string) => {
    const vibrations = whirl(rpms, string);
    for (const seed of [1, 2, 3, 4, 5]) {
      const misses = found(rpms, vibrations, seed).map(({ rpm }) => Math.abs(rpm - CRITICAL));
      expect(misses).toEqual([expect.toSatisfy((miss) => miss < 2)]);
    }
  });

  const spell = (rpms, from, to) => rpms.map((_, second) => (second >= from && second < to ? 12 : 2));
  const short = speeds([0, 60], [200, 97], [400, 97], [600, 60]);
  const leaps = speeds([0, 60], [100, 92], [400, 92], [403, 130], [600, 130]);

  test.each([
    ["a steady level", both, both.map(() => 3)],
    ["a level that grows with speed", both, both.map((rpm) => (rpm / 50) ** 3)],
    ["a spell of hard rock on the way up", UP, spell(UP, 150, 175)],
    ["a knock", UP, spell(UP, 150, 152)],
    ["a peak that is not there on the way down", [...UP, ...DOWN, ...UP], [...whirl(UP), ...both.map(() => 0.5)]],
    ["a speed that stops short of it", short, whirl(short)],
    ["a speed that leaps over it", leaps, whirl(leaps)],
  ])("is not found in %s", (_, rpms, vibrations) => {
    for (const seed of [1, 2, 3, 4, 5]) expect(found(rpms, vibrations, seed)).toEqual([]);
  });

  test("is found in a day of wandering speed and vibration only if it is there", () => {
    const random = seeded();
    let [rpm, level] = [95, 0];
    const rpms = Array.from({ length: 86_400 }, () => (rpm += (95 - rpm) / 500 + 1.5 * (random() - random())));
    const wandering = rpms.map(() => Math.exp((level += -level / 20 + 0.3 * (random() - random()))));
    expect(found(rpms, wandering)).toEqual([]);

    const resonant = whirl(rpms).map((vibration, second) => vibration + wandering[second]);
    expect(found(rpms, resonant)).toMatchObject([{ rpm: expect.toSatisfy((speed) => Math.abs(speed - CRITICAL) < 2) }]);
  });
});
