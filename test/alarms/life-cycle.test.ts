import fc from "fast-check";
import { expect, test } from "vitest";
import { rank } from "../../server/core/alarms/alarm";
import { AlarmLifeCycle } from "../../server/core/alarms/life-cycle";
import { verbatim } from "../../server/shared/messages/catalogue";

const DELAYS = { raiseAfter: 2, clearAfter: 5 };
const explain = () => ({ message: verbatim("what"), advice: verbatim("how") });
const CONDITIONS = {
  clear: null,
  deadband: { priority: null, heldPriority: "medium", explain },
  medium: { priority: "medium", heldPriority: "medium", explain },
  high: { priority: "high", heldPriority: "high", explain },
};

/** One step a second. Gives each published change, and the alarm that is active after each step. */
function live(steps) {
  const changes = [];
  const cycle = new AlarmLifeCycle({ machine: "rig", rule: "rule" }, (alarm) => changes.push(alarm));
  const active = steps.map((step, time) => {
    if (step === "acknowledge") cycle.acknowledge({ time, by: "operator" });
    else if (step === "blind") cycle.hold();
    else cycle.update(CONDITIONS[step], time, DELAYS);
    return cycle.active;
  });
  return { changes, active };
}

const run = (step, length) => Array(length).fill(step);
const runsOf = (...steps) =>
  fc
    .array(fc.tuple(fc.constantFrom(...steps), fc.integer({ min: 1, max: 8 })), { maxLength: 30, size: "max" })
    .map((runs) => runs.flatMap(([step, length]) => run(step, length)));
const anyShift = runsOf(...Object.keys(CONDITIONS), "acknowledge", "blind");

test("an alarm that rises, steps down and clears is one alarm, and its rise needs a new acknowledgement", () => {
  const { changes } = live([
    ...run("medium", 3),
    "acknowledge",
    ...run("high", 3),
    ...run("medium", 6),
    ...run("clear", 6),
    "acknowledge",
  ]);
  expect(changes.map(({ priority, state }) => `${priority} ${state}`)).toEqual([
    "medium unacknowledged",
    "medium acknowledged",
    "high unacknowledged",
    "medium unacknowledged",
    "medium returned",
    "medium cleared",
  ]);
  expect(changes.at(-1)).toMatchObject({ id: changes[0].id, peakPriority: "high", raisedAt: 2, clearedAt: 18 });
});

test("the deadband holds an alarm, and raises none", () => {
  expect(live(run("deadband", 20)).changes).toEqual([]);
  expect(live([...run("medium", 3), ...run("deadband", 20)]).active.at(-1)).toMatchObject({ priority: "medium" });
});

test("blindness neither clears an alarm nor counts towards a delay", () => {
  expect(live([...run("high", 3), "clear", ...run("blind", 20), "clear"]).active.at(-1)).toMatchObject({
    priority: "high",
  });
  expect(live(["high", ...run("blind", 20), "high"]).changes).toEqual([]);
});

test("whatever happens, at most one alarm is open, and one that is cleared never changes again", () => {
  fc.assert(
    fc.property(anyShift, (steps) => {
      const latest = new Map();
      for (const alarm of live(steps).changes) {
        expect(latest.get(alarm.id)?.state).not.toBe("cleared");
        latest.set(alarm.id, alarm);
        expect([...latest.values()].filter(({ state }) => state !== "cleared").length).toBeLessThanOrEqual(1);
        expect(alarm.clearedAt === null).toBe(["unacknowledged", "acknowledged"].includes(alarm.state));
        expect(alarm.clearedAt ?? Infinity).toBeGreaterThan(alarm.raisedAt);
        expect(rank(alarm.peakPriority)).toBeGreaterThanOrEqual(rank(alarm.priority));
      }
    }),
  );
});

test("whatever came before, the priority follows a condition that has lasted its delay", () => {
  fc.assert(
    fc.property(anyShift, fc.constantFrom("clear", "medium", "high"), (before, last) => {
      const { active } = live([...before, ...run(last, 6)]);
      expect(active.at(-1)?.priority ?? "clear").toBe(last);
      if (last !== "clear") expect(rank(active.at(-4)?.priority)).toBeGreaterThanOrEqual(rank(last));
    }),
  );
});
