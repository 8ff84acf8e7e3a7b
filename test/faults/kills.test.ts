import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { Batch } from "../../server/core/machines/batch";
import { CommitDraft } from "../../server/storage/journal/commit";
import { SEGMENT_HEADER } from "../../server/storage/journal/segment";
import { ORIGIN } from "../../server/storage/packed-rows";
import { PUMP, RIG } from "../support/machines";
import { needs } from "../support/needs";
import { busyGateway } from "../support/plant";
import { scratchFolder } from "../support/scratch";
import { gateway, rows, serve } from "../support/server";
import { freePort, influxd, mosquitto } from "../support/services";

const KILLS = Number(process.env.WHIRLWATCH_TEST_KILLS ?? 4);

const BROKERS = {
  "the embedded broker": async () => ["--mqtt-port", String(await freePort())],
  Mosquitto: async () => ["--broker", (await (await mosquitto()).start()).url],
};
const STORES = {
  DuckDB: async () => [],
  InfluxDB: async () => ["--influx", (await (await influxd()).start()).url],
};

describe.each(Object.keys(BROKERS).flatMap((broker) => Object.keys(STORES).map((store) => [broker, store])))(
  "on %s and %s",
  (broker, store) => {
    needs(...(broker === "Mosquitto" ? ["mosquitto"] : []), ...(store === "InfluxDB" ? ["influxd"] : []));

    test(
      `${KILLS} SIGKILLs at random moments under load, then a SIGTERM, lose nothing and double nothing`,
      async () => {
        let server = await serve({
          machines: scratchFolder({ "pump.yaml": PUMP }),
          flags: [...(await BROKERS[broker]()), ...(await STORES[store]())],
        });
        const load = busyGateway(server.broker);
        async function getBusy() {
          const received = async () => (await server.get("/api/status")).messages;
          const before = await received();
          load.sendMore(3000);
          await expect.poll(received, { interval: 5 }).toBeGreaterThan(before);
        }

        for (const delay of fc.sample(fc.noBias(fc.nat(500)), KILLS)) {
          await getBusy();
          await sleep(delay);
          await server.stop("SIGKILL");
          server = await serve(server);
        }
        await getBusy();
        expect(await server.stop()).toBe(0);

        await load.expectAllStoredOnce(await serve(server));
      },
      120_000 + KILLS * 40_000,
    );
  },
);

test("a power cut, which drops all that was not synced, loses nothing that was acknowledged", async () => {
  const deadStore = createServer((_, answer) => answer.writeHead(503).end());
  await once(deadStore.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => deadStore.close());
  const flags = ["--mqtt-port", String(await freePort())];
  // With a store that takes nothing, the journal has the only copy.
  const before = await serve({
    machines: scratchFolder({ "pump.yaml": PUMP }),
    flags: [...flags, "--influx", `http://127.0.0.1:${deadStore.address().port}`],
    preload: "test/faults/volatile-files.js",
  });
  const load = busyGateway(before.broker);
  await load.progress(1000);
  await before.stop("SIGKILL");
  await load.expectAllStoredOnce(await serve({ ...before, flags }));
});

test("rows that were stored and waited for a surface at a SIGKILL are judged after it, and none twice", async () => {
  const machines = scratchFolder({ "rig.yaml": `${RIG}alarms: { staleAfter: 1 h }` });
  const first = await serve({ machines, preload: "test/faults/stalled-builds.js" });
  const publish = await gateway(first.broker);
  const start = Date.now() - 120_000;
  const sent = [];
  function run(from, seconds, values) {
    sent.push(...rows(start + 1000 * from, seconds, { feed: 200e3, ...values }));
    return publish("rig", sent.slice(-2 * seconds));
  }
  await run(0, 5, { speed: 97, rods: 2 });
  await run(5, 15, { speed: 40, rods: 2 });
  await expect.poll(() => first.alarms("critical-speed")).toMatchObject([{ state: "returned" }]);
  const past = await first.alarms("critical-speed");

  first.signal("SIGUSR2");
  await expect.poll(() => first.output.stderr).toContain("builds are stalled");
  await run(20, 4, { speed: 10, rods: 8, feed: 900e3 });
  await expect.poll(() => first.stored("rig", "speed")).toMatchObject({ count: 48 });
  expect(await first.alarms("buckling")).toEqual([]);
  await first.stop("SIGKILL");

  const second = await serve(first);
  await expect.poll(() => second.alarms("buckling")).toMatchObject([{ priority: "high", clearedAt: null }]);
  const raised = await second.alarms("buckling");
  await second.stop("SIGKILL");

  // As if the kill had come after the alarms were saved, and before the journal had been told so.
  const commit = new CommitDraft();
  const shift = sent.map(({ time, ...values }) => ({ time: 1000 * time, values }));
  commit.addRows("rig", Batch.of(shift), ORIGIN.received);
  commit.marks.push(["rig", 0]);
  await writeFile(join(second.data, "journal", "000000009999.log"), [SEGMENT_HEADER, commit.finish()]);

  const third = await serve(second);
  await (
    await gateway(third.broker)
  )("rig", rows(start + 24_000, 1, { speed: 10, rods: 8, feed: 900e3 }));
  await expect.poll(() => third.stored("rig", "speed")).toMatchObject({ count: 50 });
  expect([await third.alarms("buckling"), await third.alarms("critical-speed")]).toEqual([raised, past]);
});
