import { describe, expect, test } from "vitest";
import { ingest } from "../support/ingest";
import { PUMP, RIG } from "../support/machines";

/** The same on every run, and as restless as a sensor's last digits. */
const noise = (index) => Math.round(((Math.sin(index * 12.9898) * 43758.5453) % 1) * 100) / 100;

describe("a frozen sensor", () => {
  function shift({ before, after, speedAfter = (index) => 50 + noise(index), seconds = 180, keys = "" }) {
    const rig = ingest(`${PUMP}sources: [{ topic: plc, ${keys} channels: { speed: , oilPressure: } }]`);
    rig.run(60, (index) => rig.send("plc", { speed: 50 + noise(index + 500), oilPressure: before(index) }));
    rig.run(seconds, (index) => rig.send("plc", { speed: speedAfter(index), oilPressure: after }));
    return rig;
  }
  const noisy = (index) => 210 + noise(index);

  test("is a noisy one that repeats a value for minutes while the rest move, until it moves again", () => {
    const rig = shift({ before: noisy, after: 210.37 });
    expect(rig.health()).toEqual({ speed: "good", oilPressure: "frozen" });
    expect(rig.view().notices).toEqual([expect.stringMatching(/^Oil pressure .* frozen/)]);
    rig.send("plc", { oilPressure: 210.4 });
    expect([rig.health().oilPressure, rig.view().notices]).toEqual(["good", []]);
  });

  test.each([
    ["one that has stood for only a minute", { before: noisy, after: 210.37, seconds: 60 }],
    ["a set point", { before: (index) => (index < 30 ? 200 : 210), after: 210 }],
    ["a depth that stops growing", { before: (index) => index / 10, after: 6 }],
    ["one that falls to exactly 0", { before: noisy, after: 0 }],
    ["one among others that all stand still", { before: noisy, after: 210.37, speedAfter: () => 0 }],
    ["a steady value from a source that sends on change", { before: noisy, after: 210.37, keys: "onChange: true," }],
  ])("is not %s", (_name, scene) => {
    expect(shift(scene).health().oilPressure).toBe("good");
  });
});

test("a reading outside its source's range is stored and flagged, and cannot clear an alarm", () => {
  const speed = "{ from: motor, gearRatio: 10, range: [0 rpm, 160 rpm] }";
  const rig = ingest(`${RIG}sources: [{ topic: plc, channels: { speed: ${speed}, feed: { unit: kN } } }]`);
  rig.run(5, () => rig.send("plc", { motor: 970, feed: 200 }));
  rig.run(15, () => rig.send("plc", { motor: -50, feed: 200 }));
  expect(rig.stored.at(-1).values.speed).toBe(-5);
  expect(rig.view().channels.speed).toMatchObject({ value: 97, health: "out-of-range", stale: true });
  expect(rig.alarms()).toMatchObject([{ rule: "critical-speed", clearedAt: null }, { rule: "no-data" }]);
  rig.send("plc", { motor: 500, feed: 200 });
  expect(rig.health()).toEqual({ speed: "good", feed: "good" });
});
