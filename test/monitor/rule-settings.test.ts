import { describe, expect, test } from "vitest";
import { machineOf, PUMP, RIG } from "../support/machines";
import { watch } from "../support/shift";

const DANGER = { speed: 95, feed: 200e3 };
const withRules = (rules) => watch(`${RIG}rules: { ${rules} }\n`);

describe("overspeed", () => {
  const PANEL =
    "id: saw\nkind: saw\nmaxSpeed: 4500 rpm\nblade: { diameter: 400 mm, collarDiameter: 120 mm, thickness: 3.2 mm }\n";

  test.each([
    [4700, []],
    [4740, ["medium"]],
    [5400, ["high"]],
    [-5400, ["high"]],
  ])("of a blade that may do 4500 rpm, at %d rpm, is %j", (speed, priorities) => {
    const saw = watch(PANEL);
    saw.run({ seconds: 5, speed });
    expect(saw.alarms()).toMatchObject(priorities.map((priority) => ({ rule: "overspeed", priority })));
  });

  test("clears at the top speed, and begins where the file says", () => {
    const pump = watch(`${PUMP}maxSpeed: 1000 rpm\nthresholds: { overspeed: 1 % }\n`);
    pump.run({ seconds: 5, speed: 1015 });
    pump.run({ seconds: 10, speed: 1000 });
    expect(pump.alarms()).toMatchObject([{ rule: "overspeed", clearedAt: 10 }]);
  });

  test("sends nobody into a zone that holds the top speed", () => {
    const rig = watch(RIG.replace("150 rpm", "100 rpm"));
    rig.run({ seconds: 5, speed: 125, feed: 200e3 });
    expect(rig.view().advice).toMatch(/^Slow to 75 rpm\./);
  });
});

describe("a built-in rule", () => {
  test("that is off raises nothing, has no zones, and shows as off", () => {
    const rig = withRules("critical-speed: off");
    rig.run({ seconds: 10, ...DANGER });
    expect(rig.alarms()).toEqual([]);
    expect(rig.view()).toMatchObject({ state: "ok", rules: [{ rule: "critical-speed", mode: "off" }] });
    expect(rig.view().zones.map(({ kind }) => kind)).not.toContain("critical-speed");
  });

  test.each(["off", "notice"])("ends its alarm when it is set to %s", (mode) => {
    const rig = watch(RIG);
    rig.run({ seconds: 10, ...DANGER });
    rig.monitor.reconfigure(machineOf(`${RIG}rules: { critical-speed: ${mode} }\n`), rig.now());
    rig.run({ seconds: 10 });
    expect(rig.alarms()).toMatchObject([{ clearedAt: expect.any(Number) }]);
  });

  test("can give a notice only", () => {
    const rig = withRules("critical-speed: notice");
    rig.run({ seconds: 10, ...DANGER });
    expect(rig.alarms()).toEqual([]);
    expect(rig.view().notices).toEqual([expect.stringMatching(/critical speed of 97 rpm.*a notice only/)]);
  });

  test("can have a highest priority, and delays of its own", () => {
    const rig = withRules("critical-speed: { highest: medium, raiseAfter: 20 s, clearAfter: 1 min }");
    rig.run({ seconds: 30, ...DANGER });
    rig.run({ seconds: 90, speed: 40 });
    expect(rig.alarms()).toMatchObject([{ peakPriority: "medium", raisedAt: 20, clearedAt: 90 }]);
  });

  test.each([
    [{ depth: 1 }, 0],
    [{ depth: 9 }, 1],
    [{}, 1],
  ])("applies while its formula holds or cannot be told: with %j there are %d alarms", (values, count) => {
    const rig = withRules('critical-speed: { while: "depth > 2 m and activity = 2" }');
    rig.run({ seconds: 10, ...DANGER, rods: 2, ...values });
    expect(rig.alarms()).toHaveLength(count);
  });

  test.each([
    ["off", 95, []],
    ["notice", 95, []],
    ["{ raiseAfter: 30 s }", 40, [44.5]],
    ["{ raiseAfter: 2 min }", 40, []],
    ['{ while: "speed > 0 rpm" }', 0, []],
    ['{ while: "speed > 0 rpm" }', 40, [14.5]],
  ])("no-data set to %s, after %d rpm, is raised at %j", (setting, speed, times) => {
    const rig = withRules(`critical-speed: off, no-data: ${setting}`);
    rig.run({ seconds: 5, speed, feed: 200e3 });
    rig.fallSilent(60);
    expect(rig.view().state).toBe("no-data");
    rig.run({ seconds: 1 });
    expect(rig.alarms().map(({ raisedAt }) => raisedAt)).toEqual(times);
  });

  test.each([
    ["whirl: off", /whirl/],
    ["parametric: never", /alarm.*notice.*off/],
    ['parametric: { while: "depth" }', /must be one comparison/],
    ['parametric: { while: "depth > 2 kN" }', /rules\.parametric\.while/],
  ])("is refused as %s", (rules, error) => {
    expect(() => withRules(rules)).toThrow(error);
  });
});
