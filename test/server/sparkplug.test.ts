import mqtt from "mqtt";
import { describe, expect, onTestFinished, test } from "vitest";
import { RIG } from "../support/machines";
import { needs } from "../support/needs";
import { scratchFolder } from "../support/scratch";
import { serve } from "../support/server";
import { mosquitto } from "../support/services";
import { edgeNode } from "../support/sparkplug";

const FILE = `${RIG}alarms: { staleAfter: 20 min }
sources:
  - topic: spBv1.0/Pit/+/Gateway/Rig1
    channels: { speed: Speed, feed: { from: Feed, unit: kN } }
  - { topic: pit/+/torque, format: value, channels: { torque: { from: rig1, unit: kN*m } } }
  - { topic: pit/rig1/#, format: value, channels: { depth: { unit: m } } }
`;

describe("on Mosquitto", () => {
  needs("mosquitto");

  test("a Sparkplug node is asked for a rebirth after a restart, and its will makes the rig blind", async () => {
    const broker = await (await mosquitto()).start();
    const node = edgeNode("Gateway", (topic, payload) => client.publishAsync(topic, payload));
    const client = await mqtt.connectAsync(broker.url, { will: { ...node.will(3), qos: 1 }, reconnectPeriod: 0 });
    onTestFinished(() => client.endAsync(true));
    const device = node.device("Rig1");
    let speed = 50;
    client.on("message", async () => {
      await node.birth([], 3);
      await device.birth([
        { name: "Speed", alias: 7, value: speed },
        { name: "Feed", alias: 8, type: "Int32", value: -1 },
      ]);
    });
    await client.subscribeAsync("spBv1.0/Pit/NCMD/Gateway");

    let server = await serve({ machines: scratchFolder({ "rig.yaml": FILE }), flags: ["--broker", broker.url] });
    const channels = async () => (await server.get("/api/machines/rig")).channels;
    await expect.poll(channels).toMatchObject({ speed: { value: 50, health: "good" }, feed: { value: -1000 } });

    await server.stop();
    speed = 40;
    await device.data([{ alias: 7, value: speed }]);
    // The main connection keeps its session, so this waits in the broker. Two filters match it.
    await client.publishAsync("pit/rig1/torque", "5.1", { qos: 1 });
    server = await serve(server);
    await expect.poll(channels).toMatchObject({ speed: { value: 40 }, torque: { value: 5100 } });
    await device.data([{ alias: 7, value: (speed = 45) }]);
    await expect.poll(channels).toMatchObject({ speed: { value: 45 } });
    expect(Object.keys(await channels()).sort()).toEqual(["feed", "speed", "torque"]);
    await expect.poll(() => server.stored("rig", "torque")).toMatchObject({ count: 1 });

    await client.publishAsync("hall/compressor", '{"bar": 7}', { retain: true });
    await expect
      .poll(async () => (await server.get("/api/connections/unclaimed")).topics)
      .toMatchObject([{ topic: "hall/compressor", excerpt: '{"bar": 7}' }]);
    expect(await server.get("/api/connections")).toMatchObject({
      broker: { problem: null },
      sparkplug: { problem: null },
    });

    client.stream.destroy();
    await expect.poll(channels).toMatchObject({ speed: { health: "stale" }, torque: { health: "good" } });
    expect((await server.get("/api/machines/rig")).state).toBe("no-data");
  });
});
