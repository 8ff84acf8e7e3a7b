import { describe, expect, test } from "vitest";
import { alarmsOn } from "../../server/monitor/offline";
import { demoSimulations } from "../../simulators/demo-fleet";
import { replay } from "../../simulators/replayer";
import { seededSensor } from "../../simulators/script";

describe("a replay", () => {
  const NOW = 1766300000e6;

  test.each([1, 400])("at pace %d keeps the spacing, sends nothing early, and ends now", async (pace) => {
    const samples = [0, 1, 2, 50, 400].map((second) => ({ time: 1e9 + second * 1e6, values: { speed: second } }));
    const sent = [];
    let now = NOW;
    await replay(
      { batches: () => [samples.slice(0, 2), samples.slice(2)], from: 1e9, to: 1.4e9 },
      {
        pace,
        clock: () => now,
        sleep: async (duration) => void (now += duration),
        publish: async (due) => void sent.push(...due.map((sample) => ({ ...sample, sentAt: now }))),
      },
    );

    expect(now).toBe(NOW + 400e6 / pace);
    expect(sent.map(({ time }) => (now - time) / 1e6)).toEqual([400, 399, 398, 350, 0]);
    expect(
      sent.filter(({ time, sentAt, values }) => time > sentAt || sentAt < NOW + (values.speed * 1e6) / pace),
    ).toEqual([]);
  });
});

test("the demo starts calm, a rig nears its critical speed in the first minute, and two machines never alarm", async () => {
  const sensor = seededSensor(1);
  const seconds = Array.from({ length: 4 * 540 }, (_, index) => index / 4 - 240);
  const alarms = (await demoSimulations()).map(({ machine, simulation }) => {
    const samples = seconds.map((second) => ({ time: second * 1e6, values: simulation(second, sensor) }));
    return [machine.id, alarmsOn(samples, machine)];
  });
  const within = (from, to) => expect.toSatisfy((time) => time > from * 1e6 && time < to * 1e6);
  expect(Object.fromEntries(alarms)).toMatchObject({
    "rig-1": [{ rule: "critical-speed", peakPriority: "high", raisedAt: within(5, 30), clearedAt: within(60, 120) }],
    "rig-2": [],
    "saw-1": [{ rule: "critical-speed", raisedAt: within(20, 60) }],
    "saw-2": [],
  });
});
