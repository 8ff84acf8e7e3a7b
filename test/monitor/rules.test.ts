import { describe, expect, test } from "vitest";
import { machineOf, RIG, SAW } from "../support/machines";
import { near } from "../support/near";
import { watch } from "../support/shift";

describe("a drill rig", () => {
  test("a third rod brings the critical speed down onto the running speed", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 30, speed: 32, feed: 200e3, rods: 2 });
    expect(rig.alarms()).toEqual([]);
    expect(rig.view()).toMatchObject({ state: "ok", criticalRpm: near(96.73, 1e-3), advice: null });

    rig.run({ seconds: 5, rods: 3 });
    expect(rig.alarms()).toMatchObject([{ rule: "critical-speed", priority: "high", raisedAt: 32 }]);
    expect(rig.view()).toMatchObject({ state: "danger", criticalRpm: near(31.73, 1e-3) });
  });

  test("more feed does the same, and the alarm says what, why and what to do", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 10, speed: 82, feed: 0 });
    rig.run({ seconds: 10, feed: 200e3 });
    expect(rig.alarms()).toMatchObject([
      {
        priority: "medium",
        message: "Speed 82 rpm is 15 % below the critical speed of 97 rpm (mode 1, 2 rods, feed 200 kN).",
        advice:
          "Slow to 75 rpm or go up to 119 rpm, crossing quickly; or ease the feed to 107 kN (drilling will slow).",
      },
    ]);
  });

  test.each([
    [77, "ok"],
    [78, "approach"],
    [87, "approach"],
    [88, "danger"],
    [-106, "danger"],
    [107, "approach"],
    [116, "approach"],
    [117, "ok"],
    [2.9, "stopped"],
  ])("at %d rpm, with its critical speed at 96.7, it is %s", (speed, state) => {
    const rig = watch(RIG);
    rig.run({ seconds: 5, speed, feed: 200e3 });
    expect(rig.view().state).toBe(state);
  });

  test("crossing a zone quickly is no alarm", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 10, speed: 60, feed: 200e3 });
    rig.run({ seconds: 1.5, speed: 97 });
    rig.run({ seconds: 10, speed: 130 });
    expect(rig.alarms()).toEqual([]);
  });

  test("a speed that wobbles on an edge is one alarm, which clears 5 s after it leaves the deadband", () => {
    const rig = watch(RIG);
    for (let wobble = 0; wobble < 5; wobble++) {
      rig.run({ seconds: 10, speed: 78, feed: 200e3 });
      rig.run({ seconds: 10, speed: 76.5 });
    }
    rig.run({ seconds: 10, speed: 75 });
    expect(rig.alarms()).toMatchObject([{ raisedAt: 2, clearedAt: 105, state: "returned" }]);
  });

  test("a machine's file sets its own delays", () => {
    const rig = watch(`${RIG}alarms: { raiseAfter: 8 s, clearAfter: 1 s }`);
    rig.run({ seconds: 10, speed: 97, feed: 200e3 });
    rig.run({ seconds: 10, speed: 50 });
    expect(rig.alarms()).toMatchObject([{ raisedAt: 8, clearedAt: 11 }]);
  });

  test("what the bit adds to the feed in each turn is averaged out", () => {
    const rig = watch(RIG);
    for (let blow = 0; blow < 40; blow++)
      rig.run({ seconds: 0.25, every: 0.25, speed: 60, feed: blow % 2 ? 100e3 : 300e3 });
    expect(rig.view().criticalRpm).toEqual(near(96.73, 1e-3));
  });

  test("too much feed nears buckling, then bows the string, even at rest", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 10, speed: 0, rods: 3, feed: 290e3 });
    expect(rig.alarms()).toMatchObject([{ rule: "buckling", priority: "medium", advice: "Ease the feed to 277 kN." }]);
    rig.run({ seconds: 10, feed: 340e3 });
    expect(rig.alarms()).toMatchObject([
      { rule: "buckling", priority: "high", message: expect.stringContaining("bowed") },
    ]);
  });

  test("where easing the feed would bring a critical speed onto the running speed, the advice gives a speed too", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 10, speed: 21, rods: 3, feed: 320e3 });
    expect(rig.view().advice).toBe(
      "Ease the feed to 238 kN, crossing quickly (drilling will slow); or ease the feed to 277 kN and slow to 11 rpm, crossing quickly, or go up to 26 rpm.",
    );
  });

  test("above its top speed it says so, and the next mode is watched", () => {
    const rig = watch(RIG);
    rig.run({ seconds: 5, speed: 430, feed: 200e3 });
    expect(rig.alarms()).toMatchObject([
      { rule: "critical-speed", priority: "high", message: expect.stringContaining("mode 2") },
      { rule: "overspeed", priority: "high" },
    ]);
  });

  test("with allowBowed a bowed string is a notice, and its second mode a medium alarm at most", () => {
    const rig = watch(`${RIG}  allowBowed: true`);
    rig.run({ seconds: 10, speed: 97, rods: 4, feed: 200e3 });
    expect(rig.alarms()).toMatchObject([{ rule: "critical-speed", priority: "medium" }]);
    expect(rig.view().notices).toEqual([expect.stringContaining("bowed")]);
  });

  test("a string that its own weight bows is told to hold back, and holding back straightens it", () => {
    const rig = watch(RIG.replace("selfWeight: false", "selfWeight: true"));
    rig.run({ seconds: 10, speed: 0, rods: 10, feed: 0 });
    expect(rig.alarms()).toMatchObject([{ priority: "high", advice: expect.stringContaining("Hold back") }]);
    rig.run({ seconds: 15, feed: -150e3 });
    expect(rig.view().state).toBe("stopped");
  });
});

describe("a saw", () => {
  test("a heating rim brings the critical speed down, and in the end buckles the blade", () => {
    const saw = watch(SAW);
    saw.run({ seconds: 10, speed: 1200, airTemperature: 15, rimTemperature: 25 });
    expect(saw.view().state).toBe("ok");
    saw.run({ seconds: 10, rimTemperature: 40 });
    expect(saw.alarms()).toMatchObject([
      { priority: "medium", message: expect.stringContaining("rim 25.0 K above the air") },
    ]);
    saw.run({ seconds: 10, rimTemperature: 50 });
    expect(saw.alarms()).toMatchObject([{ priority: "high" }]);
    saw.run({ seconds: 10, rimTemperature: 150 });
    expect(saw.view()).toMatchObject({
      state: "danger",
      criticalRpm: 0,
      advice: "No speed is safe. Stop cutting and let the blade cool.",
    });
  });

  test("no speed above the critical one is safe", () => {
    const saw = watch(SAW);
    saw.run({ seconds: 5, speed: 9000 });
    expect(saw.view().state).toBe("danger");
  });

  test("with no rim sensor the rise is assumed, and it says so", () => {
    const saw = watch(SAW);
    saw.run({ seconds: 30, speed: 1400 });
    expect(saw.view()).toMatchObject({ criticalRpm: near(1598, 2e-3), figures: [{ value: 10, note: "assumed" }, {}] });
    expect(saw.alarms()).toMatchObject([{ rule: "critical-speed", message: expect.stringContaining("assumed") }]);
  });

  test("losing the rim sensor does not clear an alarm", () => {
    const saw = watch(SAW);
    saw.run({ seconds: 10, speed: 1200, rimTemperature: 45 });
    saw.run({ seconds: 60, rimTemperature: undefined });
    expect(saw.alarms()).toMatchObject([
      { rule: "critical-speed", clearedAt: null },
      { rule: "no-data", message: expect.stringContaining("rimTemperature") },
    ]);
  });
});

describe("a faulty sensor clears no alarm, and is named", () => {
  test.each([
    [{ feed: -9999999 }, RIG, { speed: 97, feed: 200e3 }, "Feed read -10000 kN"],
    [{ speed: 65535 }, RIG, { speed: 97, feed: 200e3 }, "Speed read 65535 rpm"],
    [{ rimTemperature: -127 }, SAW, { speed: 1300, rimTemperature: 50 }, "Rim temperature read -127.0 °C"],
    [{ airTemperature: 850 }, SAW, { speed: 1300, rimTemperature: 50 }, "Air temperature read 850.0 °C"],
  ])("%j", (fault, text, critical, notice) => {
    const machine = watch(text);
    machine.run({ seconds: 10, ...critical });
    machine.run({ seconds: 30, ...fault });
    expect(machine.alarms()[0]).toMatchObject({ rule: "critical-speed", priority: "high", clearedAt: null });
    expect(machine.view().notices).toEqual([expect.stringContaining(notice)]);
  });
});

describe("a restart", () => {
  const restarted = (before, text) =>
    watch(text, { restored: before.monitor.alarms.open, held: before.monitor.held() });

  test("keeps a rod count that was sent only once, until the file's count is changed", () => {
    const before = watch(RIG);
    before.run({ seconds: 10, speed: 32, feed: 200e3, rods: 3 });
    const after = restarted(before, RIG.replace("Test rig", "Renamed"));
    after.run({ seconds: 30, speed: 32, feed: 200e3 });
    expect(after.view().state).toBe("danger");
    expect(after.view().figures[0]).toMatchObject({ value: 3, note: "as last sent" });

    after.monitor.reconfigure(machineOf(RIG.replace("rods: 2", "rods: 1")), after.now());
    expect(after.view().figures[0]).toMatchObject({ value: 1, note: "from the machine file" });
  });

  test("does not hide that a hot saw has lost its rim sensor", () => {
    const before = watch(SAW);
    before.run({ seconds: 10, speed: 1300, rimTemperature: 50 });
    const after = restarted(before, SAW);
    after.run({ seconds: 30, speed: 1300 });
    expect(after.monitor.alarms.open).toMatchObject([
      { rule: "critical-speed", priority: "high", clearedAt: null },
      { rule: "no-data" },
    ]);
  });
});
