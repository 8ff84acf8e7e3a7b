import fc from "fast-check";
import { expect, test } from "vitest";
import { endOfRod, startOfRod } from "../../server/core/machines/drill/rods";
import { solvedBending } from "../../server/core/machines/drill/solved-string";
import { rodStringsNow } from "../../server/core/machines/drill/string-model";
import { DECKED, machineOf, SINGLE_PASS } from "../support/machines";
import { near } from "../support/near";

const share = fc.integer({ min: 0, max: 1000 }).map((parts) => parts / 1000);

test.each([
  ["one rod", DECKED, 1],
  ["three rods", DECKED, 3],
  ["a pinned head", DECKED.replace("  head: clamped\n", ""), 2],
  ["six rods", DECKED, 6],
  ["an angled hole", `${DECKED}  inclination: 20 deg\n`, 2],
  ["a single pass with a mast guide", `${SINGLE_PASS}  mastGuides: [9 m]\n`, 2],
])("the live limits of %s are within 0.5 percent of solving afresh, over depth and feed", (_, text, rods) => {
  const drill = machineOf(text);
  const [string] = rodStringsNow(drill, [rods]);
  const [top, bottom] = [startOfRod(drill.string, rods), endOfRod(drill.string, rods)];
  fc.assert(
    fc.property(share, share, (down, pushed) => {
      const [depth, feed] = [top + down * (bottom - top), pushed * drill.maxFeed];
      const [live, fresh] = [string.bendingAt(depth), solvedBending(drill, { rods, depth, feed })];
      const { whole, aboveDeck, wallFeed } = fresh.decked;
      expect(Math.abs(live.decked.wallFeed - wallFeed)).toBeLessThan(
        0.005 * Math.max(Math.abs(wallFeed), drill.maxFeed),
      );
      if (aboveDeck) expect(live.bucklingFeed).toEqual(near(fresh.bucklingFeed, 0.005));
      // A frequency falls to zero at the buckling load, so no share of it holds right up to there.
      const isFree = feed < 0.95 * whole.bucklingFeed;
      const [solved, interpolated] = isFree ? [whole, live.decked.whole] : [aboveDeck, live.decked.aboveDeck];
      const frequencies = (modes) =>
        modes
          ?.modesAt(feed)
          .slice(0, 3)
          .map(({ squared }) => Math.sqrt(squared)) ?? [];
      expect(frequencies(interpolated)).toEqual(frequencies(solved).map((frequency) => near(frequency, 0.005)));
    }),
    { numRuns: 100 },
  );
});

test("a pinned head that comes down onto the deck does not soften the string", () => {
  const drill = machineOf(DECKED.replace("  head: clamped\n", ""));
  const [[string], bottom] = [rodStringsNow(drill, [2]), endOfRod(drill.string, 2)];
  const first = (depth) => string.bendingAt(depth).modesAt(80e3)[0].frequency;
  expect([first(bottom - 0.03), first(bottom)]).toEqual([
    near(first(bottom - 0.08), 0.02),
    near(first(bottom - 0.08), 0.02),
  ]);
});
