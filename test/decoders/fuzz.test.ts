import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { channelsOf } from "../../server/core/machines/kinds";
import { feedSchema } from "../../server/core/machines/sources/schema";
import { guessFeed } from "../../server/inputs/mapping/guess";
import { fieldsIn, labelsIn } from "../../server/inputs/mapping/preview";
import { ingest, SENT } from "../support/ingest";
import { machineOf } from "../support/machines";
import { sparkplugPayload } from "../support/sparkplug";
import { FIXTURES } from "./fixtures";

const TOKENS = [
  ...'{}[]",:=\\ \n\0-',
  "null",
  "NaN",
  "1e999",
  "-1e308",
  "true",
  "[]",
  "{}",
  '""',
  '"__proto__"',
  "9".repeat(30),
];

/** A good payload with a few slips, which gets much further into a decoder than noise does. */
function damaged(payload) {
  const patch = fc.oneof(
    fc.constantFrom(...TOKENS).map((token) => Buffer.from(token)),
    fc.uint8Array({ maxLength: 3 }),
  );
  const slips = fc.array(fc.tuple(fc.noBias(fc.nat(payload.length)), fc.nat(8), patch), { maxLength: 3 });
  return slips.map((all) =>
    all.reduce(
      (bytes, [at, cut, put]) => Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + cut)]),
      payload,
    ),
  );
}

/** Good JSON, in which some values have become anything at all. */
function reshaped(payload) {
  const replacements = fc.array(fc.tuple(fc.noBias(fc.nat(20)), fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.double())), {
    maxLength: 3,
  });
  return replacements.map((all) => {
    let index = 0;
    const byIndex = new Map(all);
    const json = JSON.parse(payload.toString(), (_key, value) => (byIndex.has(++index) ? byIndex.get(index) : value));
    return Buffer.from(JSON.stringify(json));
  });
}

const isJson = (payload) => /^[[{]/.test(payload.toString()) && !payload.includes("NaN");

function expectSound(rig, machine) {
  const channels = channelsOf(machineOf(machine));
  const isUnsound = ({ time, values }) =>
    !Number.isSafeInteger(time) ||
    time < 946684800e6 ||
    time > rig.now() * 1000 + 61e6 ||
    Object.keys(values).length === 0 ||
    Object.entries(values).some(([name, value]) => !channels.has(name) || !(Math.abs(value) < 1e15));
  expect(rig.stored.length).toBeGreaterThan(0);
  expect(rig.stored.filter(isUnsound)).toEqual([]);
  expect(() => rig.view()).not.toThrow();
}

test.each(FIXTURES)("$format: $name, damaged, never throws and gives only what a store can take", (fixture) => {
  const machines = [fixture.machine, fixture.machine.replace(/^( +)channels:/gm, "$1onChange: true\n$&")];
  const rigs = machines.map((machine) => ingest(machine));
  const message = fc.constantFrom(...fixture.messages).chain(({ topic, payload }) => {
    const kinds = [damaged(payload), fc.uint8Array().map(Buffer.from), ...(isJson(payload) ? [reshaped(payload)] : [])];
    return fc.record({ topic: fc.constant(topic), payload: fc.oneof(...kinds) });
  });
  const property = fc.property(message, ({ topic, payload }) => {
    for (const rig of rigs) {
      rig.send(topic, payload);
      rig.wait(0.1);
    }
    const { data: feed } = feedSchema.safeParse(guessFeed(topic, payload));
    const kept = { topic: feed?.topic, payload, lastAt: SENT };
    if (feed)
      [fieldsIn(kept, feed, () => {}), labelsIn(kept, feed)].forEach((found) => expect(found).toBeInstanceOf(Array));
  });
  fc.assert(property, { numRuns: 400 });
  rigs.forEach((rig, index) => expectSound(rig, machines[index]));
});

const SPARKPLUG = FIXTURES.find(({ format }) => format === "sparkplug").machine;

test("Sparkplug messages in any order, with any numbers, give only what a store can take", () => {
  const rig = ingest(SPARKPLUG);
  const time = fc.oneof(
    fc.integer({ min: -30_000, max: 90_000 }).map((offset) => SENT / 1000 + offset),
    fc.maxSafeNat(),
  );
  const metric = fc.record(
    {
      name: fc.constantFrom("Feed", "Rods", "Head/Speed", "bdSeq", "", "__proto__"),
      alias: fc.nat(4),
      type: fc.constantFrom("Int8", "Int32", "UInt64", "Float", "Double", "Boolean"),
      value: fc.oneof(fc.integer(), fc.double(), fc.constant(null)),
      time,
      quality: fc.constantFrom(0, 192, 500),
      isHistorical: fc.boolean(),
    },
    { requiredKeys: ["value"] },
  );
  const kind = fc.constantFrom("NBIRTH", "NDATA", "NDEATH", "DBIRTH", "DDATA", "DDATA", "DDEATH", "NCMD", "OTHER");
  const payload = fc.record(
    { time, seq: fc.nat(300), metrics: fc.array(metric), isBirth: fc.boolean() },
    { requiredKeys: [] },
  );
  const property = fc.property(
    kind,
    fc.constantFrom("", "/Rig1", "/Rig1", "/Rig2"),
    payload,
    (type, device, written) => {
      rig.send(`spBv1.0/Pit/${type}/Gateway${device}`, sparkplugPayload(written));
      rig.wait(0.25);
    },
  );
  fc.assert(property, { numRuns: 2000 });
  expectSound(rig, SPARKPLUG);
});

// Each would take hours if a pattern or a loop went back over its input, so the test's time limit finds that.
const LONG = 500_000;
test.each([
  ["digits", `${"1".repeat(LONG)}x`],
  ["backslashes", `"${"\\".repeat(LONG)}`],
  ["quotes", '"'.repeat(LONG)],
  ["dashes", `${"-".repeat(LONG)}x`],
  ["spaces", `m${" ".repeat(LONG)}x`],
  ["a long time", `{"time": "2025-12-21T${"1:".repeat(LONG / 2)}x", "motorRpm": 1}`],
  ["a long number", `m,rig=a\\,b\\=c rods=${"1".repeat(LONG)}x`],
])("half a megabyte of %s is refused by every format", async (_name, payload) => {
  for (const { machine, messages } of FIXTURES.filter(({ name }) =>
    /calibration|kepware|bare|batch|base|tahu/.test(name),
  )) {
    const rig = ingest(machine);
    await rig.send(messages.at(-1).topic, payload);
    expect(rig.stored).toEqual([]);
  }
});

test("a Sparkplug payload that inflates past 4 MiB, or nests without end, is refused", () => {
  const rig = ingest(SPARKPLUG);
  const topic = "spBv1.0/Pit/DBIRTH/Gateway/Rig1";
  rig.send(topic, sparkplugPayload({ uuid: "SPBV1.0_COMPRESSED", body: deflateSync(Buffer.alloc(5 << 20)) }));
  expect(rig.rejected()).toEqual([expect.stringContaining("larger than 4194304 bytes")]);
  const nest = (depth) => (depth === 0 ? { name: "Feed", value: 1 } : { name: "a", members: [nest(depth - 1)] });
  rig.send(topic, sparkplugPayload({ metrics: [nest(500)] }));
  expect(rig.rejected()).toEqual([expect.stringMatching(/depth/)]);
});

const many = (item, count = 200_001) => Array(count).fill(item).join(",");
const BIG = "x".repeat(1_000_000);

test.each(
  [
    ["thingsboard", `[${many("{}")}]`, "200,000 samples"],
    ["batch", "m a=1\n".repeat(200_001), "200,000 samples"],
    ["base-fields", `[${many("{}")}]`, "200,000 samples"],
    ["tahu", Buffer.alloc(1_000_000, "1200", "hex"), "200,000 metrics"],
    ["base-fields", `[{"bn": "${BIG}"}, ${many('{"n": "a", "v": 1}', 50_000)}]`, "not a record"],
    ["base-fields", JSON.stringify(Array.from({ length: 101 }, (_, index) => ({ u: `u${index}` }))), "different units"],
    ["wago", `{"Time": {"a": "${BIG}"}, "TagData": [${many('{"Speed": 1}', 50_000)}]}`, "neither an epoch time"],
  ].map(([name, payload, refusal]) => ({ name, payload, refusal })),
)("$name: a message that would swell in memory is refused, for $refusal", async ({ name, payload, refusal }) => {
  const { machine, messages } = FIXTURES.find((fixture) => fixture.name === name);
  const rig = ingest(machine);
  await rig.send(messages.at(-1).topic, payload);
  expect([rig.stored, rig.rejected()]).toEqual([[], [expect.stringContaining(refusal)]]);
});
