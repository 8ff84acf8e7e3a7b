import fc from "fast-check";
import { expect, test } from "vitest";
import { rank } from "../../server/core/alarms/alarm";
import { DelayedSwitch } from "../../server/core/alarms/delayed-switch";
import { MachineAlarms } from "../../server/core/alarms/machine-alarms";
import { AlarmRegistry } from "../../server/core/alarms/registry";
import { isSuppressed, isUnseen } from "../../server/shared/alarm-standing";
import { verbatim } from "../../server/shared/messages/catalogue";

const DELAYS = { raiseAfter: 2, clearAfter: 5 };
const ORDER = { by: "operator", reason: "why" };
const SHELF = 12;
const explain = () => ({ message: verbatim("what"), advice: verbatim("how") });

/** Every move that a change of each kind may make, as states before and after. A new alarm comes from "none". */
const MOVES = {
  raised: [["none"], ["unacknowledged", "shelved", "out-of-service"]],
  rose: [
    ["unacknowledged", "acknowledged", "shelved", "out-of-service"],
    ["unacknowledged", "shelved", "out-of-service"],
  ],
  "stepped-down": [["unacknowledged", "acknowledged", "shelved", "out-of-service"], "same"],
  ended: [
    ["unacknowledged", "acknowledged", "shelved", "out-of-service"],
    ["returned", "cleared"],
  ],
  acknowledged: [
    ["unacknowledged", "returned"],
    ["acknowledged", "cleared"],
  ],
  shelved: [
    ["unacknowledged", "acknowledged", "returned", "shelved"],
    ["shelved", "cleared"],
  ],
  unshelved: [["shelved"], ["unacknowledged"]],
  "out-of-service": [
    ["unacknowledged", "acknowledged", "returned", "shelved", "out-of-service"],
    ["out-of-service", "cleared"],
  ],
  "in-service": [["out-of-service"], ["unacknowledged", "shelved"]],
  replaced: [["returned"], ["cleared"]],
};
const BY_PEOPLE = ["acknowledged", "shelved", "out-of-service", "in-service"];

/** One step a second. A restart builds everything anew from what had been published. */
function live(steps, afterEach = () => {}) {
  const changes = [];
  let [now, alarmRegistry, machineAlarms] = [0];
  const onAlarm = (alarm, change) => changes.push({ alarm, change });
  function start() {
    alarmRegistry = new AlarmRegistry({
      clock: () => now,
      allMachineAlarms: () => [machineAlarms],
      onAlarm,
      onSuppression() {},
      suppressions: alarmRegistry?.suppressions,
    });
    machineAlarms = new MachineAlarms("rig", onAlarm, machineAlarms?.open, alarmRegistry);
  }
  const judge = (priority) =>
    machineAlarms.cycle("rule").update(priority && { priority, heldPriority: priority, explain }, now, DELAYS);
  const actions = {
    clear: () => judge(null),
    medium: () => judge("medium"),
    high: () => judge("high"),
    blind: () => machineAlarms.cycle("rule").hold(),
    acknowledge: () =>
      alarmRegistry.acknowledge(
        machineAlarms.open.map(({ id }) => id),
        ORDER.by,
      ),
    shelve: () => machineAlarms.open.forEach((alarm) => alarmRegistry.shelve(alarm, SHELF, ORDER)),
    unshelve: () => alarmRegistry.restore("rig", "rule", ORDER.by),
    takeOut: () => alarmRegistry.takeOutOfService("rig", ORDER),
    putBack: () => alarmRegistry.restore("rig", null, ORDER.by),
    restart: start,
  };
  start();
  for (const step of steps) {
    now += 1;
    alarmRegistry.tick();
    actions[step]();
    afterEach(machineAlarms.open[0], alarmRegistry);
  }
  return { changes, open: machineAlarms.open };
}

const run = (step, length) => Array(length).fill(step);
const conditions = fc
  .tuple(fc.constantFrom("clear", "medium", "high", "blind"), fc.integer({ min: 1, max: 8 }))
  .map(([step, length]) => run(step, length));
const doings = fc
  .constantFrom("acknowledge", "shelve", "unshelve", "takeOut", "putBack", "putBack", "restart")
  .map((step) => [step]);
const anyShift = fc.array(fc.oneof(conditions, doings), { maxLength: 50, size: "max" }).map((runs) => runs.flat());

test("every change is a move of the state chart, and every move occurs", () => {
  const seen = new Set();
  fc.assert(
    fc.property(anyShift, (steps) => {
      const states = new Map();
      for (const { alarm, change } of live(steps).changes) {
        const [from, to] = MOVES[change.kind];
        const before = states.get(alarm.id) ?? "none";
        expect(from).toContain(before);
        expect(to === "same" ? [before] : to).toContain(alarm.state);
        expect(alarm.clearedAt !== null).toBe(["returned", "cleared"].includes(alarm.state));
        if (BY_PEOPLE.includes(change.kind)) expect(change.by).toBe(ORDER.by);
        states.set(alarm.id, alarm.state);
        expect([...states.values()].filter((state) => state !== "cleared").length).toBeLessThanOrEqual(1);
        seen.add(change.kind);
      }
    }),
  );
  expect([...seen].sort()).toEqual(Object.keys(MOVES).sort());
});

test("an alarm is quiet only under a suppression that covers it, and never asks while out of service", () => {
  fc.assert(
    fc.property(anyShift, (steps) => {
      live(steps, (alarm, alarmRegistry) => {
        if (!alarm) return;
        expect(alarm.state === "out-of-service").toBe(alarmRegistry.suppressions.some(({ rule }) => rule === null));
        if (isSuppressed(alarm))
          expect(rank(alarmRegistry.suppressionOf(alarm, alarm.priority)?.priority)).toBeGreaterThanOrEqual(
            rank(alarm.priority),
          );
        if (isUnseen(alarm)) expect(alarm.announced).toBe(true);
      });
    }),
  );
});

test("whatever came before, a new danger on a machine in service asks for attention once any shelf has run out", () => {
  fc.assert(
    fc.property(anyShift, (before) => {
      const { open } = live([...before, "putBack", ...run("medium", 6), ...run("high", SHELF)]);
      expect(open).toMatchObject([{ priority: "high", state: "unacknowledged" }]);
    }),
  );
});

test("what people do changes neither when an alarm begins and ends nor how bad it gets", () => {
  const spans = (steps) => [
    ...new Map(
      live(steps).changes.map(({ alarm }) => [alarm.id, [alarm.raisedAt, alarm.clearedAt, alarm.peakPriority]]),
    ).values(),
  ];
  const DOINGS = ["acknowledge", "shelve", "takeOut", "putBack"];
  fc.assert(
    fc.property(anyShift, (steps) => {
      // Unshelving where nothing is shelved only passes the time.
      expect(spans(steps)).toEqual(spans(steps.map((step) => (DOINGS.includes(step) ? "unshelve" : step))));
    }),
  );
});

/** Whether the input, in tenths of a second, ever turns on a switch with a delay of 2 s. */
function turnsOn(inputs) {
  const toggle = new DelayedSwitch(false);
  return inputs.some((input, time) => {
    toggle.update(input, time, { raiseAfter: 20, clearAfter: 50 });
    return toggle.isOn;
  });
}

test("a condition that keeps coming back raises if it holds more than a third of the time, and otherwise never", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 19 }), fc.integer({ min: 1, max: 60 }), (inside, outside) => {
      const inputs = run([...run(true, inside), ...run(false, outside)], 50).flat();
      expect(turnsOn(inputs)).toBe(2 * inside > outside);
    }),
  );
});
