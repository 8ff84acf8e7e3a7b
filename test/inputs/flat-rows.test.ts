import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { FlatRowReader } from "../../server/inputs/mapping/flat-rows";
import { JsonScanner } from "../../server/inputs/mapping/json-scanner";
import { ingest, SENT } from "../support/ingest";
import { PUMP } from "../support/machines";

const MACHINE = `${PUMP}sources:
  - { topic: plc, channels: { speed: , feed: { unit: kN, scale: 2.5 }, rods: } }
  - { topic: "tag/+", format: value, channels: { torque: { unit: kN*m } } }
`;
const TOPICS = ["whirlwatch/pump", "plc", "whirlwatch/pump/speed", "whirlwatch/pump/time", "tag/torque", "tag/other"];

const numberText = fc.stringMatching(/^-?(0|[1-9]\d{0,17})(\.\d{1,24})?([eE][+-]?\d{1,3})?$/);
const mostly = (usual, ...odd) => fc.oneof({ arbitrary: usual, weight: 12 }, fc.constantFrom(...odd));
const value = mostly(
  fc.oneof(
    fc.nat(2100).map(String),
    fc.nat(99_999).map((count) => String(count / 100)),
  ),
  ...[
    "null",
    "-999.25",
    "-0",
    "-3",
    "1e999",
    "1e2",
    "01",
    "1.",
    "+1",
    "-",
    "NaN",
    "true",
    '"9"',
    '"é"',
    '"\\n"',
    "[1]",
    "{}",
  ],
);
const key = mostly(fc.constantFrom("speed", "feed", "rods"), "Speed", "Time", "time", "other", "spee\\u0064", "é", "");
const space = mostly(fc.constant(""), " ", "\r\n\t", "\v");
const row = fc.record({
  step: mostly(fc.integer({ min: 1, max: 200 }), 0, -50, 70_000, -1e12, NaN),
  perMillisecond: fc.constantFrom(1, 1e-3, 1e3, 1e6),
  members: fc.array(fc.tuple(key, space, value), { maxLength: 3, minLength: 1 }),
});

function textOf(rows) {
  let time = SENT / 1000;
  return rows.map(({ step, perMillisecond, members }) => {
    const timed = Number.isNaN(step) ? [] : [`"time":${(time += step) * perMillisecond}`];
    return `{${[...timed, ...members.map(([name, gap, text]) => `${gap}"${name}"${gap}:${gap}${text}`)].join()}}`;
  });
}

const wellFormed = fc.oneof(
  value,
  row.map((one) => textOf([one])[0]),
  fc.array(row, { maxLength: 3 }).map((rows) => `[${textOf(rows).join()}]`),
);
const damaged = fc
  .tuple(wellFormed, fc.nat(), fc.constantFrom("", ",", "]", "}", '"', "0"))
  .map(([text, at, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + 1));

test("a message that is read from its bytes gives what the general reader gives", () => {
  const deliver = vi.spyOn(FlatRowReader.prototype, "deliver");
  onTestFinished(() => deliver.mockRestore());
  // Only the general reader knows that a device may pad its message.
  const [quick, general] = ["", "\0"].map((padding) => {
    const rig = ingest(MACHINE);
    const seen = () => ({
      stored: rig.stored.splice(0),
      rejected: rig.rejected(),
      view: rig.view(),
      traffic: [rig.intake.nativeTraffic.get("pump"), ...rig.intake.sources.readers.map(({ traffic }) => traffic)],
      unseen: rig.intake.sources.readers.map(({ map }) => map.unseen),
    });
    return (topic, payload) => (rig.send(topic, payload + padding), rig.wait(0.001), seen());
  });
  const payloads = fc.oneof({ arbitrary: wellFormed, weight: 5 }, damaged);
  fc.assert(
    fc.property(fc.constantFrom(...TOPICS, ...TOPICS.slice(0, 2)), payloads, (topic, payload) => {
      expect(quick(topic, payload)).toEqual(general(topic, payload));
    }),
    { numRuns: 2500 },
  );
  expect(deliver.mock.results.filter(({ value: wasQuick }) => wasQuick).length).toBeGreaterThan(400);
});

test("a number is read to the same bit as JSON.parse reads it", () => {
  const scanner = new JsonScanner();
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(fc.oneof(numberText, finite.map(String)), (text) => {
      scanner.start(Buffer.from(text));
      expect([scanner.readNumberOrNull(), scanner.isAtEnd(), scanner.number]).toEqual([true, true, JSON.parse(text)]);
    }),
    { numRuns: 3000 },
  );
});
