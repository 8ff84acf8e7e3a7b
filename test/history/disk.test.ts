import { expect, test } from "vitest";
import { HOUR, MINUTE } from "../../server/lib/time";
import { word } from "../../server/shared/messages/wording";
import { DiskTrend } from "../../server/storage/history/disk";
import { diskFaults } from "../../server/storage/history/faults";

const GB = 1e9;

/** Each change of the alarm on a disk that has `freeAt(hours)` bytes free. */
function changesOver(hours, freeAt) {
  const trend = new DiskTrend();
  const fault = diskFaults(trend);
  const changes = [];
  for (let time = 0; time <= hours * HOUR; time += 6 * MINUTE) {
    trend.note(time, freeAt(time / HOUR));
    const now = fault();
    if (now?.priority !== changes.at(-1)?.priority)
      changes.push({ hour: Math.round(time / HOUR), priority: now?.priority, message: now && word(now.message) });
  }
  return changes;
}

test("a disk that fills steadily alarms once two weeks ahead, and rises a day ahead", () => {
  expect(changesOver(19.5 * 24, (hour) => (480 - hour) * GB)).toMatchObject([
    {
      hour: 144,
      priority: "medium",
      message: expect.stringContaining("340 GB free. At 24 GB a day, it is full within 14 days"),
    },
    { hour: 456, priority: "high", message: expect.stringContaining("within 24 hours") },
  ]);
});

test("a sudden flood is seen within the hour, and a file that is added each night within days", () => {
  expect(changesOver(50, (hour) => (100 - 10 * Math.max(0, hour - 48)) * GB).at(-1)).toMatchObject({
    hour: 49,
    priority: "high",
  });
  expect(changesOver(100, (hour) => (150 - 10 * Math.floor(hour / 24)) * GB)).toMatchObject([
    { hour: 72, priority: "medium" },
  ]);
});

test("one large file is no trend, but little room is an alarm until room is made", () => {
  expect(changesOver(150, (hour) => (hour < 30 ? 100 : 5) * GB)).toEqual([]);
  expect(changesOver(3, (hour) => [0.9, 1.1, 2][Math.min(2, Math.floor(hour))] * GB)).toMatchObject([
    { hour: 0, priority: "medium", message: expect.stringContaining("has 900 MB free. Once") },
    { hour: 2 },
  ]);
});
