import { expect, test } from "vitest";
import { damageOf } from "../../server/services/exposure/damage";
import { Tools } from "../../server/services/exposure/tools";
import { ToolRecords } from "../../server/storage/records/tool-records";
import { machineOf, PUMP, RIG } from "../support/machines";
import { openTestRecords } from "../support/records";
import { START, watch } from "../support/shift";

const ALLOWING = `${RIG}exposure:\n  critical-speed: { medium: 200 s, high: 50 s }\n`;
const CHANGE = { name: "B", note: "cracked thread", by: "night shift" };

async function shift(text = ALLOWING) {
  const database = await openTestRecords();
  const records = new ToolRecords(database);
  const restarted = async () => new Tools(records, await records.fitted(() => true), () => START);
  const [tools, machine] = [await restarted(), machineOf(text)];
  const { run, fallSilent } = watch(text, { onZone: (span) => tools.count(machine, span) });
  return { tools, machine, records, run, fallSilent, restarted };
}

test("damage is the time in each zone over the time allowed in it, and neither rest nor silence counts", async () => {
  const { tools, machine, run, fallSilent } = await shift();
  run({ seconds: 30, speed: 50, feed: 200e3 });
  run({ seconds: 20, speed: 82 });
  run({ seconds: 10.5, speed: 96 });
  fallSilent(600);
  run({ seconds: 60, speed: 0 });

  const { zones, runningSeconds } = tools.on(machine);
  expect(zones).toEqual([
    { rule: "critical-speed", priority: "high", seconds: 10, allowedSeconds: 50 },
    { rule: "critical-speed", priority: "medium", seconds: 20, allowedSeconds: 200 },
  ]);
  expect([damageOf(zones), runningSeconds]).toEqual([expect.closeTo(0.3), 60]);
  expect(damageOf(tools.on(machineOf(RIG)).zones)).toBeCloseTo(10 / 36_000 + 20 / 360_000, 9);
});

test("a check counts only where the file names it", async () => {
  const checked = `${PUMP}checks:\n  dry: { channel: oilPressure, below: { high: 1 bar } }\n`;
  for (const [text, damage] of [
    [checked, 0],
    [`${checked}exposure: { dry: { high: 1 min } }`, 0.5],
  ]) {
    const { tools, machine, run } = await shift(text);
    run({ seconds: 30, oilPressure: 0 });
    run({ seconds: 5, oilPressure: 3 });
    expect(damageOf(tools.on(machine).zones)).toBe(damage);
  }
  expect(() => machineOf(`${checked}exposure: { dyr: {} }`)).toThrow(
    "machine.yaml:7: exposure.dyr: there is no such rule; did you mean dry?",
  );
});

test("a change of tool puts the totals on record and starts afresh, even if the server dies at once", async () => {
  const { tools, machine, run, restarted } = await shift();
  run({ seconds: 10, speed: 96, feed: 200e3 });
  run({ seconds: 1, speed: 0 });
  await tools.save();
  expect((await restarted()).on(machine)).toMatchObject({ number: 0, zones: [{ seconds: 10 }] });

  await tools.change(machine, CHANGE);
  for (const seen of [tools, await restarted()]) {
    expect(seen.on(machine)).toMatchObject({ number: 1, name: "B", zones: [], runningSeconds: 0 });
    expect(await seen.removedFrom("rig", 10)).toMatchObject([
      { number: 0, zones: [{ seconds: 10, allowedSeconds: 50 }], note: "cracked thread", removedBy: "night shift" },
    ]);
  }

  run({ seconds: 4, speed: 96 });
  run({ seconds: 1, speed: 0 });
  await tools.save();
  expect((await restarted()).on(machine)).toMatchObject({ number: 1, zones: [{ seconds: 4 }] });
});

test("one change is recorded once, and one that cannot be recorded resets nothing", async () => {
  const { tools, machine, records, run } = await shift();
  const twice = await Promise.allSettled([1, 2].map(() => tools.change(machine, CHANGE)));
  expect(twice.map(({ status }) => status)).toEqual(["fulfilled", "rejected"]);
  await expect(tools.change(machine, { ...CHANGE, replaces: 0 })).rejects.toThrow("has just been recorded");

  run({ seconds: 10, speed: 96, feed: 200e3 });
  records.saveRemoved = records.saveFitted = () => Promise.reject(new Error("the disk is full"));
  await expect(tools.change(machine, CHANGE)).rejects.toThrow("the disk is full");
  await tools.save();
  expect(tools.on(machine).zones).toHaveLength(1);
  expect(tools.problems).toEqual([expect.stringContaining("the disk is full")]);
});
