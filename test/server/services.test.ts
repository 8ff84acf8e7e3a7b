import { describe, expect, test } from "vitest";
import { needs } from "../support/needs";
import { gateway, rows, serve } from "../support/server";
import { influxd, mosquitto } from "../support/services";

const CALM = { speed: 50, feed: 200e3 };
const isReady = async ({ url }) => (await fetch(`${url}/readyz`)).ok;

describe.each(["the embedded broker", "Mosquitto"])("on %s", (name) => {
  if (name === "Mosquitto") needs("mosquitto");
  const brokerFlags = async () => (name === "Mosquitto" ? ["--broker", (await (await mosquitto()).start()).url] : []);

  test("a bad message is counted with its reason, and stops nothing", async () => {
    const server = await serve({ flags: await brokerFlags() });
    const publish = await gateway(server.broker);
    await publish("rig", Buffer.from([0xff, 0, 1]));
    await publish("nobody", CALM);
    await publish("rig", "[".repeat(5 << 20));
    await publish("rig/speed", "92.4", { retain: true });

    await expect.poll(() => server.stored("rig", "speed")).toMatchObject({ count: 1, mean: 92.4 });
    expect((await server.get("/api/status")).rejected).toEqual({ "not-json": 1, "unknown-machine": 1, "too-large": 1 });
    expect(await (await fetch(`${server.url}/metrics`)).text()).toContain(
      'whirlwatch_messages_rejected_total{reason="not-json"} 1',
    );
  });

  test("a burst that mixes QoS levels, retained messages and repeats is stored once", async () => {
    const server = await serve({ flags: await brokerFlags() });
    const publish = await gateway(server.broker);
    const burst = rows(Date.now() - 3e6, 450, CALM);
    const send = (row, index) => publish("rig", row, { qos: [0, 0, 1, 2][index % 4], retain: index % 3 === 0 });
    await Promise.all([...burst, ...burst.slice(0, 99)].map(send));
    await expect.poll(() => server.get("/api/status")).toMatchObject({ messages: 999 });
    await expect.poll(() => server.stored("rig", "speed")).toMatchObject({ count: 900 });
  });
});

describe("Mosquitto", () => {
  needs("mosquitto");

  test("may be down at the start, and may restart and forget the session", async () => {
    const broker = await mosquitto();
    const server = await serve({ flags: ["--broker", broker.url] });
    expect((await server.get("/api/status")).problems).toEqual([expect.stringContaining("nothing is listening there")]);

    for (const count of [1, 2]) {
      await expect.poll(() => isReady(server)).toBe(false);
      await broker.start();
      await expect.poll(() => isReady(server)).toBe(true);
      await (
        await gateway(broker.url)
      )("rig", CALM);
      await expect.poll(() => server.stored("rig", "speed")).toMatchObject({ count });
      await broker.stop();
    }
  });

  test("a retained message from before the start is not live", async () => {
    const { url } = await (await mosquitto()).start();
    const publish = await gateway(url);
    await publish("rig", CALM, { retain: true });
    const server = await serve({ flags: ["--broker", url] });
    await expect.poll(() => server.get("/api/status")).toMatchObject({ messages: 1 });
    expect(await server.get("/api/machines/rig")).toMatchObject({ state: "no-data", time: null });
  });
});

describe("InfluxDB", () => {
  needs("influxd");

  test("while it is down alarms go on and the status says so; every sample arrives afterwards, across a restart", async () => {
    const influx = await (await influxd()).start();
    const before = await serve({ flags: ["--influx", influx.url] });
    const publish = await gateway(before.broker);
    const from = Date.now() - 60_000;
    await publish("rig", rows(from, 10, CALM));
    await expect.poll(() => before.stored("rig", "speed")).toMatchObject({ count: 20 });

    await influx.stop();
    await publish("rig", rows(from + 10_000, 10, { speed: 97, feed: 200e3 }));
    await expect.poll(() => before.alarms("critical-speed")).toMatchObject([{ priority: "high" }]);
    await expect
      .poll(() => before.get("/api/status"))
      .toMatchObject({ problems: [expect.stringContaining("History is behind")] });
    expect((await fetch(`${before.url}/api/machines/rig/series?channel=speed`)).status).toBe(503);
    expect(await before.stop()).toBe(0);

    const after = await serve(before);
    await influx.start();
    await expect.poll(() => after.stored("rig", "speed")).toMatchObject({ count: 40, max: 97 });
    await expect.poll(() => after.get("/api/status")).toMatchObject({ problems: [] });
  });
});
