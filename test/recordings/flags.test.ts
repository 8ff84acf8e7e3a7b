import { expect, test } from "vitest";
import { read } from "../support/recordings";

test.each([
  ["1", "0"],
  ["TRUE", "FALSE"],
  ["Yes", "no"],
  ["on", "off"],
])("a flag may be written as %s and %s", async (on, off) => {
  const { samples, rejected } = await read(`time (s),speed,feed (kN),On bottom\n0,90,100,${on}\n1,90,0,${off}\n`);
  expect([rejected, samples.map(({ values }) => values.onBottom)]).toEqual([0, [1, 0]]);
});

test("a flag in JSON Lines may be a boolean", async () => {
  const row = (time, onBottom) => `${JSON.stringify({ "time (s)": time, speed: 90, "feed (kN)": 100, onBottom })}\n`;
  expect((await read(row(0, true) + row(1, false))).samples.map(({ values }) => values.onBottom)).toEqual([1, 0]);
});

test("a column that is called activity is no channel, whatever it holds", async () => {
  const { samples } = await read("time (s),speed,feed (kN),activity\n0,90,100,7\n1,90,100,7\n");
  expect(samples[0].values).toEqual({ speed: 90, feed: 100e3 });
});
