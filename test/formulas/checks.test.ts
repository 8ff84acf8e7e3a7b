import { describe, expect, test } from "vitest";
import { machineOf, RIG } from "../support/machines";
import { START, watch } from "../support/shift";

const PRESS = `id: press
kind: generic
constants:
  area: 100 cm2
channels:
  pressure: { unit: bar, label: Pressure }
  oil: { unit: °C, label: Oil }
  force: { unit: kN, label: Force, formula: pressure * area }
checks:
  overload:
    channel: force
    above: { medium: 200 kN, high: 250 kN }
`;

/** 100 bar is 200 kN. */
const HYDRAULIC_RIG = `${RIG}channels:
  feedPressure: { unit: bar }
  feed: { formula: feedPressure * 200 cm2 }
`;

describe("a check", () => {
  test("alarms under its own name, with the delays and the deadband of any rule", () => {
    const press = watch(PRESS);
    press.run({ seconds: 10, pressure: 150 });
    press.run({ seconds: 1, pressure: 300 });
    press.run({ seconds: 9, pressure: 150 });
    expect([press.alarms(), press.view().state]).toEqual([[], "ok"]);

    press.run({ seconds: 10, pressure: 220 });
    expect(press.alarms()).toMatchObject([
      {
        rule: "overload",
        priority: "medium",
        raisedAt: 22,
        message: "Force 220.0 kN is above the limit of 200.0 kN (Pressure 220.0 bar).",
        advice: "Bring Force back under 200.0 kN.",
      },
    ]);
    press.run({ seconds: 10, pressure: 260 });
    expect(press.view().state).toBe("danger");
    press.run({ seconds: 20, pressure: 198 });
    expect(press.alarms()).toMatchObject([{ priority: "medium", peakPriority: "high", clearedAt: null }]);
    press.run({ seconds: 10, pressure: 190 });
    expect(press.alarms()).toMatchObject([{ clearedAt: 65 }]);
  });

  test("can have a limit that moves with another channel, and a lower one", () => {
    const press = watch(
      `${PRESS}  hot: { channel: oil, above: { high: airTemperature + 40 K }, below: { medium: 5 °C } }`,
    );
    press.run({ seconds: 10, pressure: 0, oil: 55, airTemperature: 20 });
    expect(press.alarms()).toEqual([]);
    press.run({ seconds: 10, airTemperature: 10 });
    expect(press.alarms()).toMatchObject([
      { rule: "hot", message: "Oil 55.0 °C is above the limit of 50.0 °C (Air temperature 10.0 °C)." },
    ]);
    press.run({ seconds: 10, oil: 2 });
    expect(press.view().conditions).toMatchObject([{ advice: "Bring Oil back over 5.0 °C." }]);
  });

  test("applies only while its gate holds", () => {
    const press = watch(`${PRESS}    while: { channel: speed, above: 5 rpm }`);
    press.run({ seconds: 10, pressure: 300, speed: 0 });
    expect(press.alarms()).toEqual([]);
    press.run({ seconds: 10, speed: -20 });
    press.run({ seconds: 10, speed: 0 });
    expect(press.alarms()).toMatchObject([{ rule: "overload", raisedAt: 12, clearedAt: 25 }]);
  });

  test("keeps its alarm when its sensor dies, and names the sensor", () => {
    const press = watch(PRESS);
    press.run({ seconds: 10, pressure: 300, oil: 40 });
    press.run({ seconds: 30, pressure: undefined });
    expect(press.alarms()).toMatchObject([
      { rule: "overload", clearedAt: null },
      { rule: "no-data", message: expect.stringContaining("No pressure for") },
    ]);
    expect(press.view()).toMatchObject({
      state: "no-data",
      channels: { force: { stale: true } },
      blind: [{ rule: "overload", why: "Pressure is not arriving." }],
    });
  });

  test("is blind while its formula has no value, and does not go by the last one", () => {
    const press = watch(PRESS.replace("pressure * area", "1 kN * 1 bar / pressure"));
    press.run({ seconds: 1, pressure: 0.001 });
    press.run({ seconds: 5, pressure: 0 });
    expect([press.view().state, press.alarms()]).toEqual(["no-data", []]);
    expect(press.view().blind).toMatchObject([
      { rule: "overload", why: "Force has no value, as after a division by zero." },
    ]);
    press.run({ seconds: 1, pressure: 1 });
    expect([press.view().state, press.alarms()]).toEqual(["ok", []]);
  });

  test("takes its alarm with it when it is removed, also over a restart", () => {
    const unchecked = PRESS.replace(/checks:[^]*/, "");
    const press = watch(PRESS);
    press.run({ seconds: 10, pressure: 300 });
    const restored = press.monitor.alarms.open;
    expect(watch(PRESS, { restored }).monitor.alarms.open).toHaveLength(1);
    expect(watch(unchecked, { restored }).monitor.alarms.open).toEqual([]);

    press.monitor.reconfigure(machineOf(unchecked), press.now());
    expect(press.alarms()).toMatchObject([{ state: "cleared" }]);
  });
});

describe("a derived channel", () => {
  const stored = () => {
    const samples = [];
    const of = (name) =>
      samples.filter(({ values }) => name in values).map(({ time, values }) => [time - START, values[name]]);
    return { of, onComputed: (sample) => samples.push(sample) };
  };

  test("is stored with every sample, late ones too, and so are its limits", () => {
    const { of, onComputed } = stored();
    const { monitor } = watch(PRESS, { onComputed });
    for (const [time, pressure] of [
      [1000, 10],
      [3000, 30],
      [2000, 20],
    ]) {
      monitor.judgeSample({ time: START + time, values: { pressure } }, START + 3000);
    }
    expect(of("force")).toEqual([
      [1000, 10],
      [3000, 30],
      [2000, 20],
    ]);
    expect(of("force.overload.above.high")).toEqual([[1000, 250]]);
  });

  test("combines channels that arrive apart", () => {
    const { of, onComputed } = stored();
    const { monitor } = watch("id: a\nkind: generic\nchannels:\n  power: { formula: torque * speed / 1 rev }", {
      onComputed,
    });
    [{ speed: 60 }, { torque: 100 }, { depth: 3 }, { speed: 120 }].forEach((values, index) =>
      monitor.judgeSample({ time: START + index, values }, START + index),
    );
    expect(of("power")).toEqual([
      [1, expect.closeTo(100)],
      [3, expect.closeTo(200)],
    ]);
  });

  test("can be a rig's feed, which the built-in rules then go by", () => {
    const [derived, sent] = [watch(HYDRAULIC_RIG), watch(RIG)];
    derived.run({ seconds: 10, speed: 95, feedPressure: 100 });
    sent.run({ seconds: 10, speed: 95, feed: 200e3 });
    expect(derived.alarms()).toMatchObject([{ rule: "critical-speed", priority: "high" }]);
    expect(derived.alarms()).toEqual(sent.alarms());

    derived.run({ seconds: 20, feedPressure: undefined });
    expect(derived.alarms()[1]).toMatchObject({ rule: "no-data", message: expect.stringContaining("feedPressure") });
  });
});
