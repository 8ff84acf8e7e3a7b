// How long one machine's alarm takes while another floods the server, and how much memory the server then holds.
// node bench/flood.js [--broker URL] [--qos 0|1] [--rate MESSAGES_A_SECOND] [--seconds N], on Linux, after a build.
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import mqtt from "mqtt";
import { generate } from "mqtt-packet";
import { io } from "socket.io-client";

const text = (usual) => ({ type: "string", default: usual });
const { values: flags } = parseArgs({
  options: { broker: { type: "string" }, qos: text("0"), rate: text("50000"), seconds: text("10") },
});
const [qos, rate, seconds] = [flags.qos, flags.rate, flags.seconds].map(Number);

const folder = mkdtempSync(join(tmpdir(), "whirlwatch-flood-"));
const machines = join(folder, "machines");
mkdirSync(machines);
writeFileSync(join(machines, "flooder.yaml"), "id: flooder\nkind: generic\n");
// Each probe raises the first alarm of a saw of its own.
const blade = "{ diameter: 900 mm, collarDiameter: 200 mm, thickness: 4.5 mm }";
for (let probe = 0; probe < seconds; probe++) {
  writeFileSync(join(machines, `${probe}.yaml`), `id: saw-${probe}\nkind: saw\nmaxSpeed: 1800 rpm\nblade: ${blade}\n`);
}

const places = ["--data", join(folder, "data"), "--machines", machines, "--port", "0", "--mqtt-port", "0"];
const server = spawn(
  process.execPath,
  [
    "--max-old-space-size=256",
    "dist/whirlwatch.js",
    "serve",
    ...places,
    ...(flags.broker ? ["--broker", flags.broker] : []),
  ],
  { stdio: ["ignore", "pipe", "ignore"] },
);
try {
  const [url, broker] = String(await once(server.stdout, "data")).match(/\w+:\/\/[\d.:]+\d/g);
  await measure(url, broker);
} finally {
  server.kill("SIGKILL");
  await once(server, "close");
  rmSync(folder, { recursive: true });
}

async function measure(url, broker) {
  const [flooder, saws] = [await mqtt.connectAsync(broker), await mqtt.connectAsync(broker)];
  const dashboard = io(url, { transports: ["websocket"] });
  await once(dashboard, "snapshot");
  const [sentAt, delays] = [new Map(), []];
  dashboard.on("alarm", ({ machine, rule }) => {
    if (rule === "critical-speed" && sentAt.has(machine)) delays.push(Date.now() - sentAt.get(machine));
  });

  // Straight onto the socket, since a client would be slower than the server.
  flooder.stream.unpipe().resume();
  const packet = (_, index) =>
    generate({ cmd: "publish", topic: "whirlwatch/flooder/power", payload: `${index}`, qos, messageId: index + 1 });
  const burst = Buffer.concat(Array.from({ length: 1000 }, packet));
  const start = Date.now();
  let sent = 0;
  for (let elapsed = 0; elapsed < seconds; elapsed = (Date.now() - start) / 1000) {
    for (; sent < elapsed * rate && !flooder.stream.writableNeedDrain; sent += 1000) flooder.stream.write(burst);
    if (sentAt.size < elapsed) {
      const [id, now] = [`saw-${sentAt.size}`, Date.now()];
      sentAt.set(id, now);
      saws.publish(
        `whirlwatch/${id}`,
        JSON.stringify([3000, 2000, 1000, 0].map((ago) => ({ time: now - ago, speed: 1600 }))),
        { qos: 1 },
      );
    }
    await sleep(5);
  }
  const { messages } = await (await globalThis.fetch(`${url}/api/status`)).json();
  for (let waited = 0; delays.length < sentAt.size && waited < 600; waited++) await sleep(100);

  const peak = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, "utf8"))[1];
  console.log(`flood: ${sent} messages sent and ${messages} taken in ${seconds} s, at QoS ${qos}`);
  console.log(`alarms: ${delays.length} of ${sentAt.size}, after ${delays.join(", ")} ms`);
  console.log(`server: ${peak >> 10} MiB at most`);
  for (const client of [flooder, saws]) client.end(true);
  dashboard.close();
}
