import fc from "fast-check";
import { expect, test } from "vitest";
import { reportOn } from "../../server/core/alarms/report";
import { zoneTotals } from "../../server/storage/records/zone-records";
import { START } from "../support/shift";
import { DANGER, NEAR, openPlant, SAFE } from "../support/watched-plant";

const MINUTE = 60e6;
const HOUR = { from: 0, to: 60 * MINUTE };

const alarm = (minute, machine = "rig", more = {}) => ({
  id: `${machine}:${minute}`,
  machine,
  rule: "buckling",
  peakPriority: "medium",
  state: "cleared",
  raisedAt: minute * MINUTE,
  clearedAt: (minute + 0.1) * MINUTE,
  announced: true,
  partOf: null,
  ...more,
});
const burst = (count, first, step) =>
  Array.from({ length: count }, (_, index) => alarm(first + index * step, `rig-${index}`));

test("alarms are counted by the 10 minutes, without those that asked nothing of anyone", () => {
  const report = reportOn(
    [
      alarm(-1),
      alarm(0),
      alarm(9.9, "saw", { peakPriority: "high" }),
      alarm(10),
      alarm(30, "rig", { announced: false }),
    ],
    HOUR,
  );
  expect(report.periods.map(({ high, medium }) => [high, medium])).toEqual([
    [1, 1],
    [0, 1],
    [0, 0],
    [0, 0],
    [0, 0],
    [0, 0],
  ]);
  expect(report).toMatchObject({ total: 3, suppressed: 1 });
});

test("a flood is more than 10 in any 10 minutes, also across the edge of two periods", () => {
  expect(reportOn(burst(10, 0, 0.1), HOUR).floods).toEqual([]);
  expect(reportOn(burst(30, 0, 1), HOUR).floods).toEqual([]);
  expect(reportOn([...burst(12, 7, 0.5), ...burst(11, 40, 0)], HOUR).floods).toEqual([
    { from: 7 * MINUTE, to: 12.5 * MINUTE, count: 12 },
    { from: 40 * MINUTE, to: 40 * MINUTE, count: 11 },
  ]);
});

test("a dead gateway is one alarm, and no flood", () => {
  const silent = burst(40, 1, 0).map((each, index) => ({
    ...each,
    rule: "no-data",
    partOf: index === 0 ? null : "rig-0:1",
  }));
  expect(reportOn(silent, HOUR)).toMatchObject({
    total: 1,
    floods: [],
    topTen: [{ machine: null, rule: "no-data", count: 1 }],
  });
});

test("the top ten are the most frequent, and a standing alarm has been active for over a day", () => {
  const old = (machine, more) => alarm(-24 * 60, machine, { state: "acknowledged", clearedAt: null, ...more });
  const report = reportOn(
    [
      ...burst(12, 0, 4),
      alarm(50, "rig-7"),
      old("saw"),
      old("mended", { clearedAt: 0 }),
      old("parked", { state: "out-of-service" }),
    ],
    HOUR,
  );
  expect([report.topTen.length, report.topTen[0]]).toEqual([10, { machine: "rig-7", rule: "buckling", count: 2 }]);
  expect(report.standing.map(({ machine }) => machine)).toEqual(["saw"]);
});

test("chatter is three in a minute, as a count of every minute finds it", () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.integer({ min: 0, max: 80 }), { minLength: 1, maxLength: 25 }), (eighths) => {
      const most = Math.max(
        ...eighths.map((first) => eighths.filter((other) => other >= first && other < first + 8).length),
      );
      const { chattering } = reportOn(
        eighths.map((eighth) => alarm(eighth / 8)),
        HOUR,
      );
      expect(chattering.map(({ mostInAMinute }) => mostInAMinute)).toEqual(most >= 3 ? [most] : []);
    }),
  );
});

test("time in each zone is that of the condition, leaves out silence, and adds up across periods and a restart", async () => {
  let plant = await openPlant();
  plant.run(60, { rig: { ...SAFE, speed: 0 } });
  plant.run(1, { rig: DANGER });
  plant.run(829, { rig: SAFE });
  plant.run(30, { rig: NEAR });
  plant.shelve(60);
  await plant.zoneTimes.save();
  await plant.zoneTimes.save();
  plant.run(20.5, { rig: DANGER });
  plant.run(100, { rig: undefined });
  plant.run(10.5, { rig: SAFE });
  plant = await plant.restart();
  plant.run(10.5);

  const seconds = async (from, to) => {
    await plant.zoneTimes.flush();
    const totals = await zoneTotals(plant.database, { from: START + from * MINUTE, to: START + to * MINUTE });
    return Object.fromEntries(Object.entries(totals.get("rig")).map(([zone, time]) => [zone, time / 1e6]));
  };
  expect(await seconds(0, 15)).toEqual({ stopped: 60, danger: 1, ok: 829, approach: 10 });
  expect(await seconds(0, 60)).toEqual({ stopped: 60, danger: 21, ok: 849, approach: 30 });
});
