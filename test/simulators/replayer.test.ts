import { describe, expect, test } from "vitest";
import { replay } from "../../simulators/replayer";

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
