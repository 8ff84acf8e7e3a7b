import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readStamp } from "../../server/inputs/recordings/dates";
import { stampReaderByMinute } from "../../server/inputs/recordings/minute-memo";
import { Spool } from "../../server/inputs/recordings/spool";
import { read, T } from "../support/recordings";

const withTimes = (heading, ...times) =>
  [`${heading};speed;feed (kN)`, ...times.map((time) => `${time};90;100`)].join("\n");
const timesOf = async (content, flags) => (await read(content, flags)).samples.map(({ time }) => time);
const OSLO = { timeZone: "Europe/Oslo" };

test.each([
  ["time", "2026-03-14 14:05:00+01:00", {}],
  ["time", "2026-03-14 14:05:00", OSLO],
  ["time (UTC)", "2026-03-14 13:05:00", OSLO],
  ["Date Time, GMT-05:00", "2026-03-14 08:05:00", {}],
  ["time", "2026-03-14 08:05", { timeZone: "-05:00" }],
  ["time", "2026-03-14 18:35:00 GMT+0530", {}],
  ["time", "20260314T130500Z", {}],
  ["time", "3/14/2026 1:05:00 PM", {}],
  ["time", "Saturday, March 14, 2026 1:05 p.m.", {}],
  ["time", "14.03.26 13:05:00,000", {}],
  ["time", "14.3.2026 13.05.00", {}],
  ["time", "14-Mar-2026 13:05:00", {}],
  ["time", "13:05:00 14/03/2026", {}],
  ["Logged", "2026/03/14 13:05:00", {}],
  ["time", "1773493500", {}],
  ["time", "1773493500000", {}],
  ["time (ms)", "1773493500000", {}],
  ["time", "1773493500000000000", {}],
  ["time", "46095.545138889", { column: ["time=time:serial"] }],
  ["Date", "46095,545138889", {}],
  ["Date;Time", "46095;0.545138889", {}],
  ["Дата;Время", "14.03.2026;13:05:00", {}],
  ["Time;Date", "1:05:00 PM;3/14/2026", {}],
  ["Date;Time", "2026-03-14 00:00:00;13:05:00", {}],
  ["YYMMDD;HHMMSS", "260314;130500", {}],
  ["t (s)", "300", { start: "2026-03-14T14:00", ...OSLO }],
  ["time", "13:05:00", { start: "2026-03-14" }],
])("%s: %s with %j", async (heading, time, flags) => {
  expect(await read(withTimes(heading, time), flags)).toMatchObject({ samples: [{ time: T }], from: T, isDated: true });
});

test("midnight and noon, with AM and PM or with no time at all", async () => {
  const times = ["3/13/2026 11:00:00 PM", "3/14/2026", "3/14/2026 12:30:00 AM", "3/14/2026 12:30:00 PM"];
  const midnight = Date.UTC(2026, 2, 14) * 1000;
  expect(await timesOf(withTimes("time", ...times))).toEqual(
    [-1, 0, 0.5, 12.5].map((hours) => midnight + hours * 3600e6),
  );
});

test("a spreadsheet's day numbers are known by their short steps", async () => {
  expect(await timesOf(withTimes("time", 46095.545138889, 46095.545150463))).toEqual([T, T + 1e6]);
});

test("which number is the day may show only far into the file, or in the heading", async () => {
  const early = Array.from({ length: 5000 }, (_, index) => `03/01/2026 10:00:00.${String(index).padStart(4, "0")}`);
  expect((await read(withTimes("time", ...early, "03/14/2026 13:05:00"))).from).toBe(Date.UTC(2026, 2, 1, 10) * 1000);
  expect(await timesOf(withTimes("Time (dd/mm/yyyy)", "03/01/2026 0:00"))).toEqual([Date.UTC(2026, 0, 3) * 1000]);
});

describe("the hour that repeats when clocks go back", () => {
  const night = ["01:40", "02:00", "02:20", "02:40", "02:00", "02:20", "02:40", "03:00"].map(
    (at) => `2025-10-26 ${at}`,
  );
  const everyTwentyMinutes = night.map((_, index) => Date.UTC(2025, 9, 25, 23, 40 + 20 * index) * 1000);

  test("is kept in order, also in a file that is newest first or starts within it", async () => {
    expect(await timesOf(withTimes("time", ...night), OSLO)).toEqual(everyTwentyMinutes);
    expect(await timesOf(withTimes("time", ...night.toReversed()), OSLO)).toEqual(everyTwentyMinutes);
    expect(await timesOf(withTimes("time", ...night.slice(2)), OSLO)).toEqual(everyTwentyMinutes.slice(2));
  });

  test("asks for the zone, and is not sorted into one hour", async () => {
    await expect(read(withTimes("time", ...night))).rejects.toThrow(/line 6: .* summer time ends.*--time-zone/);
  });
});

test("a date that goes back is sorted, with a warning", async () => {
  const { warnings } = await read(
    withTimes("time", ...["13:05:00", "13:05:01", "12:05:00"].map((at) => `2026-03-14 ${at}`)),
  );
  expect(warnings).toEqual([expect.stringContaining("line 4: the time goes back by 60 min")]);
});

test("elapsed rows that are merely misplaced are sorted, and not taken for a new run", async () => {
  const seconds = [...Array(60).keys()];
  const [head, middle, tail] = [seconds.slice(0, 20), seconds.slice(20, 40), seconds.slice(40)];
  for (const order of [
    [tail, head, middle],
    [head, tail, middle],
    [head.slice(1), middle, 0, tail],
  ])
    expect(await timesOf(withTimes("t (s)", ...order.flat()))).toEqual(seconds.map((second) => second * 1e6));
  await expect(read(withTimes("t (s)", ...[seconds, head].flat().reverse()))).rejects.toThrow("a new run");
});

test("a time of day runs on past midnight", async () => {
  expect(await timesOf(withTimes("time", "23:59:59", "00:00:01"))).toEqual([86_399e6, 86_401e6]);
});

test("elapsed time goes by its unit, and --rate stands in for a clock", async () => {
  expect(await timesOf(withTimes("Time (min)", 0, 1.5))).toEqual([0, 90e6]);
  expect(await timesOf(withTimes("Время, мс", 0, 500))).toEqual([0, 5e5]);
  expect(await timesOf(withTimes("Depth (m)", 5, 6, "Total"), { rate: "4 Hz" })).toEqual([0, 250_000]);
});

test("whole numbers with no unit are taken as seconds, and it says so", async () => {
  expect(await read(withTimes("time", 0, 1))).toMatchObject({
    to: 1e6,
    isDated: false,
    warnings: [expect.stringContaining("--column 'time=time:min'")],
  });
});

test.each([
  [withTimes("time", "3/1/2019 10:12:46"), {}, "--date-order dmy or --date-order mdy"],
  [withTimes("time", "13/1/2019 10:12:46", "1/14/2019 10:12:47"), {}, "dates with the day first, and others"],
  [withTimes("time", 46095.5), {}, "--column 'time=time:serial'"],
  [withTimes("time", "soon"), {}, '"soon" in the column time is not a time'],
  [withTimes("time", ...Array(20).keys(), 0.5, 1.5), {}, "line 22: the time goes back by 19 s, as if a new run began"],
  [withTimes("time", 0), { timeZone: "Mars/Olympus" }, "--time-zone: must be a zone"],
  [withTimes("time", 1773493500), { start: "2026-03-14" }, "leave out --start"],
])("%j with %j is refused", async (content, flags, error) => {
  await expect(async () => read(content, flags)).rejects.toThrow(error);
});

test("a stamp is read the same, whatever stamps came before it", () => {
  const stamp = fc.tuple(
    fc.constantFrom(
      "2026-03-14T06:05:",
      "2026-03-14 06:06:",
      "14.03.2026 6:05:",
      "1.2.2026 10.30:15:",
      "26:05:",
      "6:61:",
    ),
    fc.constantFrom("00", "07", "59", "60", "61", "7", "", "1x"),
    fc.oneof(fc.constantFrom("", ".", ":25", ".9999999"), fc.stringMatching(/^[.,]\d{1,11}$/)),
    fc.constantFrom("", "Z", " PM", "+02:00", "-0330", " UTC"),
  );
  fc.assert(
    fc.property(stamp, fc.array(fc.tuple(stamp, fc.nat(3))), (parts, changes) => {
      const read = stampReaderByMinute();
      for (const [other, index] of changes) {
        const text = (parts = parts.with(index, other[index])).join("");
        expect(read(text)).toEqual(readStamp(text));
      }
    }),
    { numRuns: 1000 },
  );
});

test("rows in any order come out sorted from runs on disk, and those of one time in the order of their making", async () => {
  const times = fc.array(fc.integer({ min: -20, max: 20 }), { size: "medium" });
  await fc.assert(
    fc.asyncProperty(times, fc.integer({ min: 1, max: 12 }), fc.boolean(), async (written, runRows, isNewestFirst) => {
      const rows = written.map((time, index) => [time, index]);
      const spool = new Spool(2, isNewestFirst, 16 * runRows);
      await spool.add(Float64Array.from(rows.flat()));
      spool.seal();
      const merged = [];
      for await (const batch of spool.merged(7)) merged.push(...batch);
      await spool.close();
      expect(merged).toEqual((isNewestFirst ? rows.toReversed() : rows).toSorted(([a], [b]) => a - b).flat());
    }),
  );
});

test("a run that is longer than the merge's blocks comes back whole", async () => {
  const spool = new Spool(1, false, 80_000);
  const times = Array.from({ length: 25_000 }, (_, index) => (index * 7919) % 25_000);
  await spool.add(Float64Array.from(times));
  spool.seal();
  const merged = [];
  for await (const batch of spool.merged(1000)) merged.push(...batch);
  await spool.close();
  expect(merged).toEqual([...times.keys()]);
});
