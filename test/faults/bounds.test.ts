import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import mqtt from "mqtt";
import { generate } from "mqtt-packet";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { PUMP, RIG } from "../support/machines";
import { needs, skipBecause } from "../support/needs";
import { gateway, rows, serve } from "../support/server";
import { mosquitto } from "../support/services";

if (!existsSync("/proc/self/status")) skipBecause("the system does not show a process's memory");

const MIB = 2 ** 20;
const CRITICAL = { speed: 97, feed: 200e3 };

/** Node ends a process whose heap passes the cap. Buffers are outside the heap, so the peak is watched too. */
async function cappedServer(flags) {
  vi.stubEnv("NODE_OPTIONS", "--max-old-space-size=192");
  onTestFinished(() => vi.unstubAllEnvs());
  const server = await serve({ flags });
  const peak = () => 1024 * /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, "utf8"))[1];
  const atStart = peak();
  return { ...server, growth: () => peak() - atStart };
}

/** A connection to write packets on, faster than a client would. */
async function socketTo(broker) {
  const client = await mqtt.connectAsync(broker, { reconnectPeriod: 0, keepalive: 0 });
  onTestFinished(() => client.endAsync(true));
  return client
    .on("error", () => {})
    .stream.unpipe()
    .resume();
}

test("each limit gives a refusal that names it, and the server goes on", async () => {
  const server = await cappedServer();
  const latest = async () => (await server.get("/api/status")).recentRejections[0]?.detail;

  // As large as MQTT allows, less a little: 255 MiB of payload after a topic of 14 bytes.
  const socket = await socketTo(server.broker);
  socket.write(Buffer.concat([Buffer.from([0x30, 0x90, 0x80, 0xc0, 0x7f, 0, 14]), Buffer.from("whirlwatch/rig")]));
  const megabyte = Buffer.alloc(MIB, "[");
  for (let count = 0; count < 255; count++) if (!socket.write(megabyte)) await once(socket, "drain");
  await expect.poll(latest).toBe("a message is at most 4 MiB");
  expect(server.growth()).toBeLessThan(128 * MIB);

  const publish = await gateway(server.broker);
  const ones = `[${"1,".repeat(2_000_000)}1]`;
  for (const [topic, payload, refusal] of [
    ["rig", "[".repeat(2 * MIB) + "]".repeat(2 * MIB), "JSON may nest 32 deep at most"],
    ["rig/speed", ones, "200,000 samples at most"],
    ["rig/rods", "2001", "outside 0 to 2000 rods"],
    ["rig/feed", `{"rate":1000,"values":${ones}}`, "200,000 samples at most"],
    ["rig", "[".repeat(33) + "]".repeat(33), "JSON may nest 32 deep at most"],
    ["rig/acceleration", `{"rate":1,"values":${ones}}`, "200,000 samples at most"],
  ]) {
    await publish(topic, payload);
    expect([topic, await latest()]).toEqual([topic, expect.stringContaining(refusal)]);
  }

  const channels = Array.from({ length: 257 }, (_, index) => `  extra${index}: { unit: bar }\n`).join("");
  for (const [text, refusal] of [
    [`${PUMP}#${"x".repeat(256 * 1024)}`, "a machine file is at most 256 KiB"],
    [PUMP + channels, "at most 256 channels"],
    [RIG.replace("rods: 2", "rods: 2001"), "from 1 to 2000"],
    [`${PUMP}  sum: { unit: bar, formula: ${"oilPressure + ".repeat(80)}oilPressure }\n`, "at most 1,000 characters"],
  ]) {
    const body = JSON.stringify({ text: text.replace(/^id: \w+/, "id: new") });
    const headers = { "content-type": "application/json" };
    const answer = await fetch(`${server.url}/api/machines/new/file`, { method: "PUT", headers, body });
    expect([answer.status, await answer.text()]).toEqual([400, expect.stringContaining(refusal)]);
  }
  expect(JSON.stringify(await server.get("/api/machines/rig/series?channel=speed&points=10001"))).toContain(
    "1 to 10000",
  );

  await publish("rig", rows(Date.now(), 5, CRITICAL));
  await expect.poll(() => server.alarms("critical-speed")).toMatchObject([{ priority: "high" }]);
  expect(server.growth()).toBeLessThan(256 * MIB);
});

describe.each([
  ["the embedded broker", 1],
  ["Mosquitto", 0],
])("on %s", (name, qos) => {
  if (name === "Mosquitto") needs("mosquitto");

  test(`another machine's alarm overtakes a flood at QoS ${qos}, and SIGTERM still takes under 10 s`, async () => {
    const server = await cappedServer(
      name === "Mosquitto" ? ["--broker", (await (await mosquitto()).start()).url] : [],
    );
    const [socket, publish] = [await socketTo(server.broker), await gateway(server.broker)];
    const packet = (_, index) =>
      generate({ cmd: "publish", topic: "whirlwatch/pump/power", payload: `${index}`, qos, messageId: index + 1 });
    const flood = Array(90).fill(Buffer.concat(Array.from({ length: 1000 }, packet)));
    const taken = async () => (await server.get("/api/status")).messages;
    async function floodBetween(...range) {
      const [from, to] = range.map((time) => new Date(time).toISOString());
      const { points } = await server.get(`/api/machines/pump/series?channel=power&from=${from}&to=${to}&points=1`);
      return points[0]?.count ?? 0;
    }

    // On Mosquitto the alarm's data comes on the flood's own connection, so that it is behind all of it for certain.
    const payload = JSON.stringify(rows(Date.now() - 5000, 5, CRITICAL));
    if (name === "Mosquitto") {
      // Held until Mosquitto has it all. A server that is quicker than its broker has no queue to overtake.
      server.signal("SIGSTOP");
      const alarming = generate({ cmd: "publish", topic: "whirlwatch/rig", payload });
      socket.write(Buffer.concat([...flood, alarming, generate({ cmd: "pingreq" })]));
      await once(socket, "data");
      server.signal("SIGCONT");
    } else {
      socket.write(Buffer.concat(flood));
      await expect.poll(taken, { interval: 5 }).toBeGreaterThan(0);
      await publish("rig", payload, { qos: 0 });
    }

    await expect.poll(() => server.get("/api/machines/rig"), { interval: 5 }).toMatchObject({ state: "danger" });
    // The flood is dated as it is taken, so its history shows how much of it came first, however slow this test is.
    const { time, behindSeconds } = await server.get("/api/machines/rig");
    const judgedAt = Date.parse(time) + 1000 * behindSeconds;
    await expect.poll(() => floodBetween(judgedAt, judgedAt + 3_600_000)).toBeGreaterThan(0);
    expect(await floodBetween(judgedAt - 3_600_000, judgedAt)).toBeLessThan(60_000);
    expect(server.growth()).toBeLessThan(256 * MIB);
    expect(await server.stop()).toBe(0);
  });
});
