import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { channelsOf } from "../../server/core/machines/kinds";
import { Intake } from "../../server/inputs/mqtt/intake";
import { Rejections } from "../../server/inputs/rejections";
import { word } from "../../server/shared/messages/wording";
import { dispatcherTo } from "../support/ingest";
import { machineOf, PUMP } from "../support/machines";

const SENT = 1766300000_000000;
const NOW = SENT + 30e6;
const channels = channelsOf(machineOf(PUMP));

function intake() {
  const seen = { judged: [], stored: [], warnings: [], reported: [] };
  const rejections = new Rejections((rejection) => seen.reported.push(rejection));
  const destination = {
    channels,
    judge: (batch) => seen.judged.push(...batch.samples()),
    judgeSample: (sample) => seen.judged.push(sample),
    warn: (notice) => seen.warnings.push(word(notice)),
  };
  const dispatcher = dispatcherTo((machine) => (machine === "rig" ? destination : undefined), seen.stored);
  const part = new Intake({ clock: () => NOW, rejections, dispatcher });
  return (topic, payload, retained = false) => {
    part.receive({ topic: `whirlwatch/${topic}`, payload: Buffer.from(payload), retained });
    return { ...seen, rejected: Object.fromEntries(rejections.counts), recent: rejections.recent };
  };
}

describe("time", () => {
  test.each([
    ["1766300000", SENT],
    ["1766300000.12", SENT + 120_000],
    ["1766300000120", SENT + 120_000],
    ["1766300000120456", SENT + 120_456],
    ["1766300000120456000", SENT + 120_456],
    ['"1766300000120"', SENT + 120_000],
    ['"2025-12-21T06:53:20.120456Z"', SENT + 120_456],
    ['"2025-12-21 08:53:20+02:00"', SENT],
    ["null", NOW],
  ])("%s is read to the microsecond", (time, expected) => {
    expect(intake()("rig", `{"time": ${time}, "speed": 1}`)).toMatchObject({
      stored: [{ time: expected }],
      warnings: [],
      rejected: {},
    });
  });

  test.each([
    ["4210", NOW, "clock is not set"],
    ["1766300091", NOW, "clock is ahead"],
    ['"2025-12-21T06:53:20"', SENT, "read as UTC"],
  ])("%s is used with a warning", (time, expected, warning) => {
    const { stored, warnings } = intake()("rig", `{"time": ${time}, "speed": 1}`);
    expect({ stored, warnings }).toMatchObject({
      stored: [{ time: expected }],
      warnings: [expect.stringContaining(warning)],
    });
  });

  test("two values that arrive in the same instant are both kept", () => {
    const send = intake();
    send("rig/speed", "20");
    expect(send("rig/speed", "20.1").stored.map(({ time }) => time)).toEqual([NOW, NOW + 1]);
  });

  test("a batch is judged oldest first", () => {
    const { judged } = intake()("rig", '[{"time": 1766300002, "speed": 2}, {"time": 1766300001, "speed": 1}]');
    expect(judged.map(({ values }) => values.speed)).toEqual([1, 2]);
  });

  test("a block of values is spread at its rate", () => {
    const { stored } = intake()("rig/torque", '{"time": 1766300000, "rate": 4000, "values": [1, null, 3]}');
    expect(stored).toMatchObject([
      { time: SENT, values: { torque: 1 } },
      { time: SENT + 500, values: { torque: 3 } },
    ]);
  });

  test("a retained message is neither live nor stored again", () => {
    expect(intake()("rig", '{"speed": 90}', true)).toMatchObject({ judged: [], stored: [] });
  });
});

test.each([
  ["rig", '{"speed": "92.4"}'],
  ["rig", '{"Speed": [92.4]}'],
  ["rig", '\uFEFF {"speed": 92.4}\r\n\0\0'],
  [
    "rig",
    '{"speed": 92.4, "torque": NaN, "feed": null, "depth": "nan", "power": "", "vibration": -999.25, "rods": -Infinity}',
  ],
  ["rig/speed", "92.4"],
  ["rig/SPEED", '"92.4"'],
  ["rig/speed", '{"Time": 1766300000, "Value": 92.4}'],
  ["rig/speed", '[{"value": 92.4}]'],
])("%s %j is a speed of 92.4 and nothing else", (topic, payload) => {
  const { stored, rejected } = intake()(topic, payload);
  expect([stored.map(({ values }) => values), rejected]).toEqual([[{ speed: 92.4 }], {}]);
});

describe("a bad message", () => {
  test.each(
    [
      ["not-json", "rig", "{speed: 90", "is not JSON"],
      ["not-json", "rig/speed", "", "is empty"],
      ["wrong-shape", "rig", "90", "is not an object"],
      ["wrong-shape", "rig/speed", '{"rpm": 90}', 'has no "value"'],
      ["wrong-shape", "rig/acceleration", '{"values": [1]}', '"rate"'],
      ["unknown-machine", "rug", '{"speed": 90}', '"rug"'],
      ["unknown-channel", "rig", '{"sped": 90}', "did you mean speed?"],
      ["unknown-channel", "rig", '{"__proto__": 90}', "is not a channel"],
      ["bad-value", "rig", '{"speed": "fast"}', "is not a number"],
      ["bad-value", "rig", '{"speed": true}', "is not a number"],
      ["bad-value", "rig", '{"speed": 1e999}', "too large"],
      ["bad-value", "rig/rods", "2001", "outside 0 to 2000"],
      ["bad-time", "rig", '{"time": "noon", "speed": 90}', "neither an epoch time nor ISO 8601"],
      ["too-deep", "rig", "[".repeat(1e5) + "]".repeat(1e5), "32 deep"],
      ["too-large", "rig", " ".repeat(4 * 1024 * 1024 + 1), "4 MiB"],
    ].map(([reason, topic, payload, detail]) => ({ reason, topic, payload, detail })),
  )("is counted as $reason: $detail", ({ reason, topic, payload, detail }) => {
    const { stored, rejected, recent } = intake()(topic, payload);
    expect([stored, rejected]).toEqual([[], { [reason]: 1 }]);
    expect(recent[0].detail).toContain(detail);
  });

  test("costs only its bad part", () => {
    const { stored, rejected } = intake()("rig", '[{"oilPressure": 4, "feed": "?"}, 7, {"speed": 2, "feed": "?"}]');
    expect(stored.map(({ values }) => values)).toEqual([{ oilPressure: 4 }, { speed: 2 }]);
    expect(rejected).toEqual({ "bad-value": 1, "wrong-shape": 1 });
  });

  test("that repeats is counted each time and logged once", () => {
    const send = intake();
    send("rig", "?");
    expect(send("rig", "?")).toMatchObject({ rejected: { "not-json": 2 }, reported: [{}], recent: [{}] });
  });
});

test("no payload throws, and every sample is one that the stores can take", () => {
  const key = fc.constantFrom("time", "speed", "Feed", "rods", "value", "values", "rate", "constructor");
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.double(), fc.nat(), fc.string(), fc.jsonValue()),
      fc.dictionary(key, tie("json")),
      fc.array(tie("json")),
    ),
  }));
  const payload = fc.oneof(
    json.map((value) => JSON.stringify(value)),
    fc.uint8Array(),
  );
  fc.assert(
    fc.property(
      fc.constantFrom("rig", "rig/speed", "rig/acceleration", "rig/", "rig/a/b", ""),
      payload,
      (topic, bytes) => {
        const isSound = ({ time, values }) =>
          Number.isSafeInteger(time) &&
          time > 0 &&
          Object.entries(values).every(([name, value]) => channels.has(name) && Number.isFinite(value));
        expect(intake()(topic, bytes).stored.every(isSound)).toBe(true);
      },
    ),
    { numRuns: 2000 },
  );
});
