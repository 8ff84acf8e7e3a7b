import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { PUMP } from "../support/machines";
import { needs } from "../support/needs";
import { busyGateway } from "../support/plant";
import { scratchFolder } from "../support/scratch";
import { serve } from "../support/server";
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
        const gateway = busyGateway(server.broker);
        async function getBusy() {
          const received = async () => (await server.get("/api/status")).messages;
          const before = await received();
          gateway.sendMore(3000);
          await expect.poll(received, { interval: 5 }).toBeGreaterThan(before);
        }

        for (const delay of fc.sample(fc.noBias(fc.nat(500)), KILLS)) {
          await getBusy();
          await sleep(delay);
          await server.stop("SIGKILL");
          server = await serve(server);
        }
        await getBusy();
        const asked = Date.now();
        expect(await server.stop()).toBe(0);
        expect(Date.now() - asked).toBeLessThan(10_000);

        await gateway.expectAllStoredOnce(await serve(server));
      },
      120_000 + KILLS * 40_000,
    );
  },
);
