import { expect, test } from "vitest";
import { messageOf, quantity } from "../../server/shared/messages/catalogue";
import { AlarmRecords } from "../../server/storage/records/alarm-records";
import { remembered } from "../../server/storage/records/database";
import { MachineRecords } from "../../server/storage/records/machine-records";
import { openTestRecords, refuseWrites } from "../support/records";
import { scratchFolder } from "../support/scratch";
import { alarm, RAISED } from "./alarms";

async function open(data = scratchFolder()) {
  const database = await openTestRecords(data);
  return { data, database, machines: new MachineRecords(database), alarms: new AlarmRecords(database) };
}

test("each change to a machine is a version, and a retired machine keeps them", async () => {
  const { database, machines } = await open();
  for (const text of ["first", "first", "second"]) await machines.save([{ id: "rig", text: text }], 1);
  expect(await machines.current()).toEqual(new Map([["rig", { text: "second", savedBy: null }]]));
  await machines.retire("rig", 2);
  expect(await machines.current()).toEqual(new Map());
  await machines.save([{ id: "rig", text: "second" }], 3);
  expect([(await machines.current()).size, await database.machineVersion.count()]).toEqual([1, 2]);
});

test("an alarm is stored with its codes and its text, and the text outlasts codes that cannot be read", async () => {
  const before = await open();
  const coded = { message: quantity(120e3, "N"), advice: messageOf("advice.unwind") };
  for (const id of ["whole", "damaged"]) before.alarms.save(alarm(id, { coded }), RAISED);
  await before.alarms.flush();
  await before.database.alarm.update({ where: { id: "damaged" }, data: { coded: '{"message":' } });

  const { alarms } = await open(before.data);
  expect(await alarms.list({})).toEqual([alarm("damaged", { coded: null }), alarm("whole", { coded })]);
});

test("alarms and settings open again as they were last saved", async () => {
  const before = await open();
  await before.machines.save([{ id: "rig", text: "" }], 1);
  await remembered(before.database, "id", "first");
  const [old, cleared] = [
    alarm("old", { raisedAt: 5 }),
    alarm("new", { state: "cleared", clearedAt: 9, acknowledgedAt: 8 }),
  ];
  for (const change of [old, alarm("new"), cleared]) before.alarms.save(change, RAISED);
  await before.alarms.flush();

  const { database, alarms } = await open(before.data);
  expect(await alarms.list({})).toEqual([cleared, old]);
  expect(await alarms.list({ open: true })).toEqual([old]);
  expect(await alarms.list({ after: "new" })).toEqual([old]);
  expect([await alarms.list({ from: 10 }), await alarms.list({ to: 6 })]).toEqual([[old], [old]]);
  expect(await alarms.list({ machine: "saw" })).toEqual([]);
  expect(await remembered(database, "id", "second")).toBe("first");
});

test("paging gives every alarm once, also those that were raised in the same instant", async () => {
  const { machines, alarms } = await open();
  await machines.save([{ id: "rig", text: "" }], 1);
  for (const id of ["b", "a", "c"]) alarms.save(alarm(id), RAISED);
  const pageAfter = async (after) => (await alarms.list({ after, limit: 2 })).map(({ id }) => id);
  expect([await pageAfter(undefined), await pageAfter("b"), await pageAfter("c")]).toEqual([["a", "b"], ["c"], []]);
});

test("an alarm that cannot be saved is reported, and saved once it can be", async () => {
  const { database, alarms } = await open();
  const allowWrites = await refuseWrites(database);
  alarms.save(alarm("one"), RAISED);
  await alarms.flush();
  expect(alarms.problems()).toEqual([expect.stringContaining("not being saved")]);
  await allowWrites();
  expect([await alarms.find("one"), alarms.problems()]).toEqual([alarm("one"), []]);
  expect(await alarms.changes({ limit: 9 })).toMatchObject([{ alarm: "one", kind: "raised", by: null }]);
});
