import fc from "fast-check";
import { expect, test } from "vitest";
import { PartReader, partsOf } from "../../server/runtime/cluster/bus";
import { shardOf, SHARDS, shareOf } from "../../server/runtime/cluster/shards";

test("the workers' shares add up to every shard, and differ by one at most", () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(), { minLength: 1, maxLength: 40 }), (workers) => {
      const shares = workers.map((worker) => shareOf(worker, workers));
      expect(shares.reduce((sum, share) => sum + share)).toBe(SHARDS.length);
      expect(Math.max(...shares) - Math.min(...shares)).toBeLessThanOrEqual(1);
    }),
  );
});

test("a machine's shard is fixed, since its messages wait in that shard's session", () => {
  // CRC-32's published check value is 0xCBF43926.
  expect(shardOf("123456789")).toBe(6);
});

test("messages of any size fit PostgreSQL's notices, and come back whole", () => {
  const bytes = fc.uint8Array({ maxLength: 20_000, size: "max" });
  fc.assert(
    fc.property(fc.array(bytes, { maxLength: 3 }), (payloads) => {
      const messages = payloads.map((payload) => ["machines", [Buffer.from(payload).toString("latin1")]]);
      const [parts, reader] = [messages.flatMap(partsOf), new PartReader()];
      expect(parts.filter(({ length }) => length >= 8000)).toEqual([]);
      expect(parts.map((part) => reader.read(part)).filter(Boolean)).toEqual(messages);
    }),
    { numRuns: 20 },
  );
});
