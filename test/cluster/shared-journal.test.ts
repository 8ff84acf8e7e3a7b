import { crc32 } from "node:zlib";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { Batch } from "../../server/core/machines/batch";
import { Lease } from "../../server/runtime/cluster/lease";
import { shardOf } from "../../server/runtime/cluster/shards";
import { SharedJournal } from "../../server/runtime/cluster/shared-journal";
import { History } from "../../server/storage/history/history";
import { openPostgresql } from "../../server/storage/records/postgresql";
import { needs } from "../support/needs";
import { samplesIn } from "../support/packed-rows";
import { startPostgresql } from "../support/postgresql";
import { scratchFolder } from "../support/scratch";

needs("postgres", "initdb");

const SHARD = shardOf("rig");

async function holderOn(url) {
  const lease = new Lease(url);
  onTestFinished(() => lease.end("the test is over"));
  const line = await lease.open();
  const journal = await new SharedJournal().open(scratchFolder());
  journal.use(lease, line);
  const stored = [];
  const store = { write: async (rows) => void stored.push(...samplesIn(rows).map(({ time }) => time)) };
  const history = new History({ journal, store, clock: () => 0, log: pino({ enabled: false }) });
  async function receive(time) {
    history.record("rig", Batch.of([{ time, values: { speed: 1 } }]));
    history.keepDeduplicationKey(time);
    await history.synced();
  }
  const entries = async () => (await line.query('SELECT FROM "JournalEntry"')).length;
  return { history, stored, receive, entries, inheritance: await history.inherit(SHARD) };
}

test("a shard's next holder stores an entry in format 2, and is given the rows that were stored and not judged", async () => {
  const postgres = await startPostgresql();
  onTestFinished(postgres.remove);
  const url = await postgres.newDatabase();
  const database = await openPostgresql(url);
  const json = '[["rig",1,{"speed":3}],1]';
  const text = `whirlwatch journal 2\n${crc32(json).toString(16).padStart(8, "0")} ${json}\n`;
  await database.journalEntry.create({ data: { shard: SHARD, text } }).finally(() => database.$disconnect());

  const first = await holderOn(url);
  expect(first.inheritance.earlierKeys).toEqual([1]);
  first.history.keepUnjudged({ includes: () => true, unjudgedSince: () => 2 }, []);
  // More than are kept for their keys alone.
  const times = Array.from({ length: 210 }, (_, index) => 2 + index);
  for (const time of times) await first.receive(time);
  await first.history.forwarder.forward();
  expect([first.stored, first.history.state.waitingBytes, await first.entries()]).toEqual([[1, ...times], 0, 210]);

  const second = await holderOn(url);
  expect(
    second.inheritance.unjudged
      .get("rig")
      .samples()
      .map(({ time }) => time),
  ).toEqual(times);
  second.history.keepUnjudged({ includes: () => true, unjudgedSince: () => undefined }, ["rig"]);
  await second.history.markProgress();
  await second.history.forwarder.forward();
  expect([await second.entries(), (await holderOn(url)).inheritance.unjudged.size]).toEqual([200, 0]);
});
