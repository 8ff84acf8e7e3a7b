import { crc32 } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Batch } from "../../server/core/machines/batch";
import { ByteWriter } from "../../server/lib/byte-writer";
import { CommitDraft, isCommit, keysIn } from "../../server/storage/journal/commit";
import { contentsOf } from "../../server/storage/journal/sample-queue";
import { decodeSegment, SEGMENT_HEADER } from "../../server/storage/journal/segment";
import { ORIGIN, packSamples } from "../../server/storage/packed-rows";
import { samplesIn } from "../support/packed-rows";

const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const anySample = fc.record(
  {
    machine: fc.constantFrom("rig", "станок"),
    time: fc.maxSafeInteger(),
    values: fc.dictionary(fc.constantFrom("speed", "feed", "débit"), finite, { minKeys: 1, noNullPrototype: true }),
  },
  { noNullPrototype: true },
);

function commitOf(samples) {
  const draft = new CommitDraft();
  for (const sample of samples) draft.addRows(sample.machine, Batch.of([sample]), ORIGIN.received);
  draft.addKey(7);
  return draft.finish();
}

function lineOf(samples) {
  const json = JSON.stringify([...samples.map(({ machine, time, values }) => [machine, time, values]), 7]);
  return Buffer.from(`${crc32(json).toString(16).padStart(8, "0")} ${json}\n`);
}

function read(bytes) {
  const { rows, damage } = contentsOf(decodeSegment(bytes, "segment"));
  return { samples: rows.flatMap(samplesIn), lost: damage?.lostSamples };
}

const COMMITS = [[1], [2, 3], [4, 5, 6]].map((times) =>
  times.map((time) => ({ machine: "rig", time, values: { speed: time } })),
);

test("samples come back from their packing as they were", () => {
  fc.assert(
    fc.property(fc.array(anySample), (samples) => void expect(samplesIn(packSamples(samples))).toEqual(samples)),
  );
});

test("a value that is missing takes no room, nor does a row that has none", () => {
  const sample = { machine: "rig", time: 1, values: { speed: 2 } };
  const sparse = [
    { ...sample, values: { speed: 2, feed: NaN, torque: Infinity } },
    { ...sample, values: { feed: NaN } },
  ];
  expect(packSamples(sparse)).toEqual(packSamples([sample]));
});

test("format 3 is these bytes", () => {
  const bytes = Buffer.concat([Buffer.from(SEGMENT_HEADER), commitOf(COMMITS[0])]);
  expect(bytes.toString("hex")).toBe(
    [
      "776869726c7761746368206a6f75726e616c20330a",
      "ff77773323000000080000000000000001000000062afa607c42994a",
      "00010001000000030072696705007370656564000000000000f03f000000000000f03f",
      "0000000000001c4001000000",
    ].join(""),
  );
  expect(decodeSegment(bytes, "segment").map(({ keys }) => keysIn(keys))).toEqual([[7]]);
});

test("a segment that a crash cut anywhere gives exactly the commits that were whole, and owns to the rest", () => {
  fc.assert(
    fc.property(fc.array(fc.array(anySample, { minLength: 1 })), fc.nat(), (batches, cut) => {
      const parts = [Buffer.from(SEGMENT_HEADER), ...batches.map(commitOf)];
      const ends = parts.map((_, index) => Buffer.concat(parts.slice(0, index + 1)).length);
      const length = cut % (ends.at(-1) + 1);
      const whole = batches.filter((_, index) => ends[index + 1] <= length);
      const { samples, lost } = read(Buffer.concat(parts).subarray(0, length));
      expect(samples).toEqual(whole.flat());
      expect(lost > 0).toBe(length > ends[0] && !ends.includes(length));
    }),
  );
});

function* withEachBitFlipped(bytes) {
  for (let bit = 0; bit < 8 * bytes.length; bit++) {
    const harmed = Buffer.from(bytes);
    harmed[bit >> 3] ^= 1 << (bit % 8);
    yield harmed;
  }
}

test("any one flipped bit is noticed, costs one commit at most, and is counted exactly", () => {
  for (const bytes of withEachBitFlipped(Buffer.concat([Buffer.from(SEGMENT_HEADER), ...COMMITS.map(commitOf)]))) {
    const { samples, lost } = read(bytes);
    expect(samples).toEqual(COMMITS.filter(({ length }) => length !== lost).flat());
    expect(samples.length + lost).toBe(6);
  }
});

test("in format 2, no flipped bit passes for a later format or gives a wrong value", () => {
  const sound = Buffer.concat([Buffer.from("whirlwatch journal 2\n"), ...COMMITS.map(lineOf)]);
  expect(read(sound)).toEqual({ samples: COMMITS.flat(), lost: undefined });
  expect(
    decodeSegment(sound, "segment")
      .filter(isCommit)
      .flatMap(({ keys }) => keysIn(keys)),
  ).toEqual([7, 7, 7]);
  for (const bytes of withEachBitFlipped(sound)) {
    const { samples, lost } = read(bytes);
    expect(COMMITS.flat()).toEqual(expect.arrayContaining(samples));
    expect(lost).toBeGreaterThanOrEqual(5 - samples.length);
  }
});

test("a number is written in digits that read back as exactly that number", () => {
  const measured = fc
    .tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(8))
    .map(([whole, cut, decimals]) => Math.trunc(whole / 10 ** cut) / 10 ** decimals);
  const edges = [0.000001, 999999999.999999, 1e9, 1e15 - 1, 2 ** 53 - 1, 9006999999999999, -0.5, 1e21].map((value) => [
    value,
  ]);
  fc.assert(
    fc.property(fc.oneof(finite, measured), (value) => {
      const out = new ByteWriter();
      out.addDecimal(new DataView(Float64Array.of(value).buffer), 0);
      expect(out.bytes.toString()).toBe(String(value));
    }),
    { numRuns: 5000, examples: edges },
  );
});
