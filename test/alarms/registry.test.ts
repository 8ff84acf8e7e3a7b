import { expect, test } from "vitest";
import { incidentOf } from "../../server/shared/alarm-standing";
import { verbatim } from "../../server/shared/messages/catalogue";
import { PUMP } from "../support/machines";
import { START } from "../support/shift";
import { DANGER, NEAR, openPlant, SAFE } from "../support/watched-plant";

const ORDER = { by: "fitter", reason: "new gearbox" };

test("a speed that leaves its zone every 1.5 s is one alarm, and one quick crossing is none", async () => {
  const plant = await openPlant();
  plant.run(10, { rig: SAFE });
  plant.run(1.5, { rig: DANGER });
  plant.run(10, { rig: { ...SAFE, speed: 130 } });
  expect(plant.states()).toEqual([]);

  for (let turn = 0; turn < 20; turn++) {
    plant.run(1.5, { rig: DANGER });
    plant.run(1.5, { rig: SAFE });
  }
  expect(await plant.alarms.list({})).toMatchObject([{ rule: "critical-speed", priority: "high", clearedAt: null }]);
});

test("every change is stored with who and when, and a restart forgets none of it", async () => {
  let plant = await openPlant();
  plant.run(5, { rig: NEAR });
  plant.acknowledge("seen it");
  plant.run(5, { rig: DANGER });
  plant.shelve(1);

  plant = await plant.restart();
  plant.run(59);
  expect(plant.states()).toEqual(["critical-speed high shelved"]);
  plant.run(2);
  expect(plant.states()).toEqual(["critical-speed high unacknowledged"]);
  plant.acknowledge();

  plant = await plant.restart();
  plant.run(10, { rig: NEAR });
  plant.run(10, { rig: SAFE });
  const [alarm, ...others] = await plant.alarms.list({});
  expect([alarm, others]).toMatchObject([{ state: "cleared", acknowledgedBy: "day shift", peakPriority: "high" }, []]);
  const changes = await plant.alarms.changes({ alarm: alarm.id, limit: 20 });
  expect(changes.reverse().map(({ kind, time, by, comment }) => [(time - START) / 1e6, kind, by, comment])).toEqual([
    [2, "raised", null, null],
    [5, "acknowledged", "day shift", "seen it"],
    [7, "rose", null, null],
    [10, "shelved", "night shift", "collaring"],
    [70, "unshelved", null, "Its time ran out."],
    [71, "acknowledged", "day shift", null],
    [76, "stepped-down", null, null],
    [86, "ended", null, null],
  ]);
});

test("a shelf keeps later alarms of its rule quiet, but not a worse one", async () => {
  const plant = await openPlant();
  plant.run(5, { rig: NEAR });
  plant.shelve(60);
  plant.run(10, { rig: SAFE });
  expect(plant.states()).toEqual([]);
  plant.run(5, { rig: NEAR });
  expect(plant.fleet.openAlarms()).toMatchObject([{ state: "shelved", announced: false }]);
  plant.run(5, { rig: DANGER });
  expect(plant.fleet.openAlarms()).toMatchObject([{ state: "unacknowledged", priority: "high", announced: true }]);
});

test("a machine that is out of service asks nothing of anyone, across a restart, until it is back", async () => {
  let plant = await openPlant();
  plant.run(5, { rig: SAFE });
  plant.alarmRegistry.takeOutOfService("rig", ORDER);
  plant = await plant.restart();
  plant.run(5, { rig: DANGER });
  plant.run(20, { rig: undefined });
  expect(plant.states().sort()).toEqual(["critical-speed high out-of-service", "no-data medium out-of-service"]);

  plant.alarmRegistry.restore("rig", null, "foreman");
  expect(plant.states().sort()).toEqual(["critical-speed high unacknowledged", "no-data medium unacknowledged"]);
  const changes = await plant.alarms.changes({ machine: "rig", limit: 20 });
  expect(changes.filter(({ alarm }) => alarm === null)).toMatchObject([
    { kind: "in-service", by: "foreman" },
    { kind: "out-of-service", by: "fitter", comment: "new gearbox" },
  ]);
  expect((await plant.restart()).alarmRegistry.suppressions).toEqual([]);
});

test("an alarm whose shelf was lost in a crash does not stay quiet", async () => {
  let plant = await openPlant();
  plant.run(5, { rig: DANGER });
  plant.shelve(60);
  await plant.alarms.flush();
  await plant.database.suppression.deleteMany();
  plant = await plant.restart();
  plant.run(1);
  expect(plant.states()).toEqual(["critical-speed high unacknowledged"]);
});

test("a retired machine leaves no suppression behind", async () => {
  const plant = await openPlant();
  plant.alarmRegistry.takeOutOfService("rig", ORDER);
  plant.fleet.retire("rig");
  expect(await plant.alarms.suppressions()).toEqual([]);
});

test("forty machines behind a dead gateway are one incident, and one that fails later is another", async () => {
  const ids = Array.from({ length: 41 }, (_, index) => `pump-${index}`);
  const plant = await openPlant(ids.map((id) => PUMP.replace("pump", id)));
  plant.run(5, Object.fromEntries(ids.map((id) => [id, { oilPressure: 3 }])));
  // Each had its last message at a time of its own.
  for (const id of ids.slice(1)) plant.run(0.5, { [id]: undefined });
  plant.run(60);
  plant.run(15, { "pump-0": undefined });

  const open = (await plant.restart()).fleet.openAlarms();
  expect(open.map(({ machine, rule }) => `${machine} ${rule}`)).toEqual(ids.map((id) => `${id} no-data`));
  expect(new Set(open.slice(1).map(incidentOf)).size).toBe(1);
  expect(new Set(open.map(incidentOf)).size).toBe(2);
});

test("a fault of the monitor itself is an alarm like any other, and one alarm while it comes and goes", async () => {
  let plant = await openPlant([]);
  let isFull = true;
  plant.alarmRegistry.system.watch("disk-full", () =>
    isFull ? { priority: "high", message: verbatim("Full."), advice: verbatim("Make room.") } : undefined,
  );
  for (let turn = 0; turn < 5; turn++, isFull = !isFull) plant.run(2);
  plant.acknowledge();
  plant = await plant.restart();
  expect(await plant.alarms.list({})).toMatchObject([{ machine: "_system", state: "acknowledged", message: "Full." }]);
  plant.run(6);
  expect(plant.states()).toEqual([]);
});
