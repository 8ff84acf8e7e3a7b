import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seededNoise } from "../../simulators/noise";
import { RIG, SAW } from "../support/machines";
import { near } from "../support/near";
import { watch } from "../support/shift";

/** Each setting that a piece of advice offers. */
function offersIn(advice) {
  return advice.split("; or ").flatMap((way) => {
    const [, verb, kN] = /(feed to|back by) ([\d.]+) kN/.exec(way) ?? [];
    const feed = kN ? { feed: (verb === "back by" ? -1e3 : 1e3) * Number(kN) } : undefined;
    const speeds = [...way.matchAll(/(\d+) rpm/g)].map(([, rpm]) => ({ ...feed, speed: Number(rpm) }));
    return speeds.length > 0 ? speeds : (feed ?? []);
  });
}

describe("advice", () => {
  const RIGS = [
    RIG,
    `${RIG}  allowBowed: true\n  pulsation: 30 %\n  excitationOrders: [1, 3]\n`,
    `${RIG.replace("selfWeight: false", "selfWeight: true")}  hammerRate: 2.5 Hz\n  bitInertia: 2000 kg*m2\n`,
  ];

  test("on a rig leads out of every zone, within the rig's range, whichever way is taken", () => {
    const setting = fc.record({
      rods: fc.integer({ min: 1, max: 6 }),
      speed: fc.integer({ min: 0, max: 170 }),
      feed: fc.integer({ min: 0, max: 4500 }).map((tenths) => 100 * tenths),
    });
    fc.assert(
      fc.property(fc.constantFrom(...RIGS), setting, (text, now) => {
        const rig = watch(text);
        rig.run({ seconds: 4, ...now });
        const condition = rig.view().conditions.find(({ rule }) => rule !== "hammer" && rule !== "overspeed");
        fc.pre(condition !== undefined);
        const offers = offersIn(condition.advice);
        expect(offers.length > 0).toBe(!condition.advice.startsWith("No speed or feed"));
        for (const offer of offers) {
          expect([(offer.speed ?? 0) <= 150, Math.abs(offer.feed ?? 0) <= 400e3]).toEqual([true, true]);
          rig.run({ seconds: 4, ...now });
          rig.run({ seconds: 10, ...offer });
          expect(["ok", "stopped"], condition.advice).toContain(rig.view().state);
        }
      }),
      { numRuns: 150, endOnFailure: true },
    );
  });

  test("on a saw does too", () => {
    fc.assert(
      fc.property(fc.integer({ min: 100, max: 1600 }), fc.integer({ min: 0, max: 70 }), (speed, rise) => {
        const saw = watch(SAW);
        const now = { speed, airTemperature: 0, rimTemperature: rise };
        saw.run({ seconds: 3, ...now });
        const { advice } = saw.view();
        fc.pre(advice !== null && !advice.startsWith("No speed"));
        const cooler = /rim is ([\d.]+) K/.exec(advice)?.[1];
        for (const offer of [...offersIn(advice), ...(cooler ? [{ rimTemperature: Number(cooler) }] : [])]) {
          saw.run({ seconds: 3, ...now });
          saw.run({ seconds: 6, ...offer });
          expect(saw.view().state).toBe("ok");
        }
      }),
      { numRuns: 50 },
    );
  });

  test("on a slow, hot blade is to speed up, since that keeps the heat at the rim", () => {
    const saw = watch(SAW);
    saw.run({ seconds: 3, speed: 40, airTemperature: 0, rimTemperature: 40 });
    expect(saw.view().advice).toMatch(/^Go up to \d+ rpm; or ease the feed/);
    saw.run({ seconds: 10, ...offersIn(saw.view().advice)[0] });
    expect(saw.view().state).toBe("ok");
  });

  test("is the nearest way out", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 5, speed: 82, feed: 200e3 });
    expect(rig.view().advice).toBe(
      "Slow to 75 rpm or go up to 119 rpm, crossing quickly; or ease the feed to 107 kN (drilling will slow).",
    );
    for (const shortOfIt of [{ speed: 76 }, { speed: 118 }, { speed: 82, feed: 108e3 }]) {
      rig.run({ seconds: 10, ...shortOfIt });
      expect(rig.view().state).toBe("approach");
    }
  });

  test("says so where there is no safe setting", () => {
    const rig = watch(RIG.replace("selfWeight: false", "selfWeight: true").replace("400 kN", "20 kN"));
    rig.run({ seconds: 5, speed: 0, feed: 0, rods: 10 });
    expect(rig.view().advice).toMatch(/^No speed or feed in the rig's range is safe/);
  });
});

describe("looking ahead", () => {
  const trend = (machine) => machine.view().outlook.find(({ cause }) => cause === "trend");

  test.each([
    ["feed", RIG, { speed: 78, feed: (second) => 50e3 + 2e3 * second }, /the feed is rising by 120 kN a minute/],
    [
      "speed",
      RIG,
      { speed: (second) => 40 + second / 4, feed: 200e3 },
      /parametric, mode 1\): the speed is rising by 15 rpm/,
    ],
    [
      "rim heat",
      SAW,
      { speed: 1200, airTemperature: 0, rimTemperature: (second) => 5 + second / 5 },
      /the rim's heat is rising by 12.0 K a minute/,
    ],
  ])("a steady rise of %s is seen coming, and comes when it was foreseen", (_, text, signals, message) => {
    const machine = watch(text);
    machine.run({ seconds: 35, ...signals });
    const foreseen = trend(machine);
    expect(foreseen.message).toMatch(message);
    machine.run({ seconds: 100 });
    expect(machine.alarms()[0].raisedAt - 2 - 35).toEqual(near(foreseen.seconds, 0.1));
  });

  test("noise, a step, a swing and a rise that has ended are no trend", () => {
    const noise = seededNoise(1);
    const feeds = [
      () => 170e3 + 20e3 * noise(),
      (second) => (second < 40 ? 100e3 : 170e3),
      (second) => 150e3 + 20e3 * Math.sin(second / 2),
    ];
    for (const feed of feeds) {
      const rig = watch(RIG);
      for (let second = 0; second < 120; second++) {
        rig.run({ seconds: 1, speed: 77, feed });
        expect(trend(rig)).toBeUndefined();
      }
    }

    const rig = watch(RIG);
    rig.run({ seconds: 40, speed: 78, feed: (second) => 50e3 + 2e3 * Math.min(30, second) });
    expect(trend(rig)).toBeUndefined();
  });

  test("near the end of a rod, it says that the setting will not do on the next, and goes on saying so at rest", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 5, speed: 32, feed: 200e3, depth: 10 });
    expect(rig.view().outlook).toEqual([]);
    rig.run({ seconds: 5, depth: 15 });
    const notice = {
      cause: "next-rod",
      isNear: true,
      message:
        "The next rod is due in 1.0 m: on 3 rods, 32 rpm and 200 kN will be in a danger zone (critical speed, mode 1).",
      advice: expect.stringContaining("go up to 39 rpm"),
    };
    expect(rig.view().outlook).toMatchObject([notice]);
    rig.run({ seconds: 5, speed: 0, feed: 0 });
    rig.run({ seconds: 30, depth: 14 });
    expect(rig.view().outlook).toMatchObject([notice]);

    rig.run({ seconds: 30, speed: 50, feed: 200e3, depth: 15.5 });
    expect(rig.view().outlook).toEqual([]);
  });
});
