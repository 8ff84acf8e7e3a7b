import { crc32 } from "node:zlib";

/** Each has a session on the broker and rows in the journal, so the number and the hash are part of the stored format. */
export const SHARDS = Array.from({ length: 16 }, (_, shard) => shard);

export const shardOf = (machine: string): number => crc32(machine) % SHARDS.length;

/** How many shards a worker should hold. The shares add up to all of them, and differ by one at most. */
export function shareOf(worker: number, workers: number[]): number {
  const rank = workers.filter((other) => other < worker).length;
  return SHARDS.filter((shard) => shard % workers.length === rank).length;
}
