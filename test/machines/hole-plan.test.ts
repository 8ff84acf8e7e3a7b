import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cardOf } from "../../server/core/machines/drill/card";
import { cheapestCourse } from "../../server/core/machines/drill/cheapest-course";
import { criticalZones } from "../../server/core/machines/drill/limits";
import { drawPlan } from "../../server/core/machines/drill/plan-drawing";
import { rodsFor } from "../../server/core/machines/drill/rods";
import { solvedBending } from "../../server/core/machines/drill/solved-string";
import { cachedSurfaces } from "../../server/core/machines/surfaces";
import { zoneAt } from "../../server/core/machines/zones";
import { evenSteps } from "../../server/core/physics/sequence";
import { DECKED, machineOf, SINGLE_PASS } from "../support/machines";
import { watch } from "../support/shift";

const surfaces = cachedSurfaces();

/** By solving afresh. */
function zoneOf(drill, { depth, feed, rpm, rods = rodsFor(drill.string, depth) }) {
  return zoneAt(criticalZones(solvedBending(drill, { rods, depth, feed }).modesAt(feed), Infinity), rpm);
}

describe("a hole plan", () => {
  test.each([
    ["multi-pass", DECKED, 33],
    ["single-pass", SINGLE_PASS, 18],
    ["angled", `${DECKED}  inclination: 15 deg\n`, 25],
  ])("of a %s rig covers the hole, clear of every zone", async (_, text, holeDepth) => {
    const drill = machineOf(text);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 30, max: 260 }), fc.integer({ min: 50, max: 150 }), async (kN, speed) => {
        const { stretches, feed } = await drawPlan(drill, surfaces, { feed: 1e3 * kN, speed, holeDepth });
        expect(stretches.map(({ fromDepth }) => fromDepth)).toEqual([
          0,
          ...stretches.slice(0, -1).map(({ toDepth }) => toDepth),
        ]);
        expect(stretches.at(-1).toDepth).toBe(holeDepth);
        for (const { fromDepth, toDepth, rpm } of stretches) {
          expect(rpm).toBeGreaterThan(0);
          for (const depth of evenSteps(fromDepth + 0.01, toDepth - 0.01, 12))
            expect(zoneOf(drill, { depth, feed, rpm }), `${rpm} rpm at ${depth} m`).toBeUndefined();
        }
      }),
      { numRuns: 8 },
    );
  });

  test("holds the driller's own speed where that is clear, and marks the rod changes", async () => {
    const plan = await drawPlan(machineOf(DECKED), surfaces, { feed: 140e3, speed: 100, holeDepth: 12 });
    expect(plan).toMatchObject({
      stretches: [{ fromDepth: 0, toDepth: 12, rpm: 100 }],
      rodChanges: [{ depth: 9.644, rods: 2 }],
    });
  });

  test("has no more changes than the best of all courses", () => {
    const step = fc.array(fc.boolean(), { minLength: 3, maxLength: 3 }).filter((clear) => clear.includes(true));
    const changesIn = (course) => course.filter((choice, index) => index > 0 && choice !== course[index - 1]).length;
    fc.assert(
      fc.property(fc.array(step, { minLength: 1, maxLength: 6 }), (steps) => {
        const all = steps.reduce(
          (courses, clear) =>
            courses.flatMap((course) => clear.flatMap((is, choice) => (is ? [[...course, choice]] : []))),
          [[]],
        );
        const course = cheapestCourse(
          steps.map((clear) => ({ costs: clear.map((is) => (is ? 0 : Infinity)), changeCost: 1 })),
        );
        expect(all).toContainEqual(course);
        expect(changesIn(course)).toBe(Math.min(...all.map(changesIn)));
      }),
    );
  });

  const PLANNED = `${DECKED}plan: { depth: 27 m, speed: 110 rpm }\n`;

  test("is announced before the speed runs into a zone, with the depth and the time", () => {
    const rig = watch(PLANNED);
    rig.run({ seconds: 60, speed: 110, feed: 140e3, rods: 2, depth: (t) => 11 + t / 60 });
    expect(rig.alarms()).toEqual([]);
    expect(rig.view().outlook).toMatchObject([
      {
        cause: "hole-plan",
        isNear: true,
        advice: expect.stringMatching(/^(At|By) 1\d\.\d m, in \d+ (min|s), go to \d+ rpm\.$/),
      },
    ]);
  });

  test("gives a new rod its own stretch, though the depth reads just short of the rod change", () => {
    const rig = watch(`${DECKED}plan: { depth: 32 m, feed: 150 kN, speed: 120 rpm }\n`);
    rig.run({ seconds: 10, speed: 156, feed: 150e3, rods: 2, depth: 18.78 });
    rig.run({ seconds: 10, speed: 0, feed: 0, rods: 3 });
    expect(rig.view().outlook).toContainEqual(
      expect.objectContaining({ cause: "hole-plan", advice: "Drill at 100 rpm, to 32.0 m." }),
    );
  });

  test("gives the way out of a zone, which then lasts as far as it says", () => {
    const rig = watch(PLANNED);
    const depth = (t) => 16 + t / 60;
    rig.run({ seconds: 20, speed: 100, feed: 140e3, rods: 2, depth });
    const [speed, to] = /to (\d+) rpm.*hold that to ([\d.]+) m/.exec(rig.view().advice).slice(1).map(Number);
    rig.run({ seconds: 60 * (Math.min(to, 18.7) - depth(20)), speed });
    expect(rig.alarms()).toMatchObject([{ clearedAt: expect.toSatisfy((time) => time < 30) }]);
  });
});

test("a card's windows hold over the whole of each row's depths", async () => {
  const drill = machineOf(DECKED);
  const { rows, feeds } = await cardOf(drill, surfaces, { from: 2, rows: 2 });
  expect(rows.map(({ rods }) => rods)).toEqual([2, 2, 2, 3, 3, 3]);
  for (const { rods, depths, cells } of rows)
    for (const depth of evenSteps(...depths, 5))
      for (const [index, { windows }] of cells.entries())
        for (const rpm of windows.flat())
          expect(zoneOf(drill, { rods, depth, feed: feeds[index], rpm })).toBeUndefined();
});

test("the card of a string that outweighs its bit's load has columns for hold-back", async () => {
  const feedsOf = async (from) => (await cardOf(machineOf(DECKED), surfaces, { from, rows: 1 })).feeds;
  expect([(await feedsOf(1))[0], (await feedsOf(12))[0]]).toEqual([50e3, -50e3]);
});

test.each([
  ["speed: 500 rpm", "plan.speed: is above maxSpeed"],
  ["feed: 900 kN", "plan.feed: is beyond maxFeed"],
  ["depth: 40 m", "plan.depth: is more than the single pass is long"],
])("a plan with %s is refused", (key, error) => {
  expect(() => machineOf(`${SINGLE_PASS}plan: { ${key} }\n`)).toThrow(error);
});
