import { expect, test } from "vitest";
import { agreementOf, shareOf, workedShift } from "./worked-shift";

test.each([
  ["a guided gang saw, above its first critical speeds", "gang-saw", 2970],
  ["a head saw, at the speed that it was hammered for", "saw-1", 600],
  ["a trim saw", "saw-2", 1980],
  ["a panel saw", "panel-saw", 4050],
])("a simulated shift of %s is quiet, and its cuts are told from idling", async (_, id, rpm) => {
  const shift = await workedShift(id, "shift");
  const isCutting = ({ activity, values }) => activity === "cutting" && Math.abs(values.speed / rpm - 1) < 0.02;
  expect(shareOf(shift.seconds, isCutting)).toBeGreaterThan(1 / 3);
  expect([shift.alarms, shift.notices]).toEqual([[], []]);

  const { share, longestMiss } = agreementOf(shift);
  expect(share).toBeGreaterThan(0.99);
  expect(longestMiss).toBeLessThanOrEqual(1);
});
