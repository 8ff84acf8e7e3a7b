import { beforeAll, describe, expect, test } from "vitest";
import { medianOf } from "../../server/core/physics/sequence";
import { agreementOf, shareOf, stretchesInZone, workedShift } from "./worked-shift";

const HOURS = 8;
const drillingOf = ({ seconds }) => seconds.filter(({ activity }) => activity === "drilling");

/** Setting the bit down takes 5 s, in which it is not yet plain that it carries weight. */
function expectActivityToAgree(shift) {
  const { share, longestMiss } = agreementOf(shift);
  expect(share).toBeGreaterThan(0.99);
  expect(longestMiss).toBeLessThanOrEqual(5);
}

describe.each([
  ["a single-pass rig", "rig-2"],
  ["a multi-pass rig", "rig-1"],
  ["a hammer rig", "hammer-rig"],
])("a simulated shift of %s", (_, id) => {
  test("has at most one alarm if its driller follows the hole plan", async () => {
    const shift = await workedShift(id, "shift");
    expect(shift.seconds).toHaveLength(HOURS * 3600);
    expect(drillingOf(shift).length).toBeGreaterThan(shift.seconds.length / 2);
    expect(shift.alarms.length).toBeLessThanOrEqual(1);
    expect(shift.notices).toEqual([]);
    expectActivityToAgree(shift);
  });

  describe("whose driller follows no advice", () => {
    let shift;
    beforeAll(async () => void (shift = await workedShift(id, "no-advice-shift")));

    test("has at most 3 alarms an hour, for at most a fifth of its drilling", () => {
      expect(shift.alarms.length).toBeLessThanOrEqual(3 * HOURS);
      expect(shareOf(drillingOf(shift), ({ isInAlarm }) => isInAlarm)).toBeLessThanOrEqual(0.2);
    });

    test("has none that is high, and none raised off bottom", () => {
      const raised = shift.alarms.map(
        ({ peakPriority, raisedAt }) => `${peakPriority} while ${shift.seconds[raisedAt / 1e6].activity}`,
      );
      expect(new Set(raised)).toEqual(new Set(["medium while drilling"]));
    });

    test("is in alarm wherever solving afresh puts it in a zone", () => {
      const stretches = stretchesInZone(shift);
      expect(stretches.length).toBeGreaterThan(10);
      expect(stretches.filter(({ isInAlarm }) => !isInAlarm)).toEqual([]);
    });

    test("shakes less off bottom than drilling", () => {
      const vibrationWhile = (doing) =>
        medianOf(shift.seconds.filter(({ activity }) => activity === doing).map(({ values }) => values.vibration));
      expect(vibrationWhile("off-bottom")).toBeLessThan(vibrationWhile("drilling") / 2);
    });
  });
});

test("a simulated shift of a core rig, which adds rod after rod, is quiet", async () => {
  const shift = await workedShift("core-rig", "shift");
  expect(shift.seconds.at(-1).values.rods).toBeGreaterThan(110);
  expect([shift.alarms, shift.notices]).toEqual([[], []]);
  expectActivityToAgree(shift);
});
