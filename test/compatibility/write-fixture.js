// Has a built release write a small data folder, and keeps it with the answers that any later release must give from it:
//   node test/compatibility/write-fixture.js NAME [path/to/dist/whirlwatch.js]
// The data is simulated. It uses only commands and routes, and leaves out those that the release does not have yet.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";
import mqtt from "mqtt";

const [name, command = "dist/whirlwatch.js"] = process.argv.slice(2);
if (!name) throw new Error("give the fixture a name");

const RIG = `id: rig # a comment, which is kept
kind: drill
maxSpeed: 150 rpm
maxFeed: 400 kN
string:
  rod: { length: 8 m, outerDiameter: 215 mm, innerDiameter: 112 mm }
  rods: 2
  selfWeight: false
`;
const RENAMED = `${RIG}name: Станок № 1\n`;
const ADMIN = { name: "admin", role: "admin", password: "correct horse battery" };
const BLOCK = Array.from({ length: 5000 }, (_, index) => index % 100);

const folder = mkdtempSync(join(tmpdir(), "whirlwatch-fixture-"));
const machines = join(folder, "machines");
const whirlwatch = (...args) =>
  spawnSync(process.execPath, [resolve(command), ...args], { cwd: folder, encoding: "utf8" });
const hasBackup = /^ +backup /m.test(whirlwatch("--help").stdout);
// Enough to fill a part of the embedded store. Parts came with backups, and without them so many points make a large file.
const blocks = hasBackup ? 101 : 1;
const start = Date.now() - 2 * 3_600_000;
const [from, to] = [start, Date.now() + 3_600_000].map((time) => new Date(time).toISOString());
const series = (machine, channel) =>
  `/api/machines/${machine}/series?channel=${channel}&from=${from}&to=${to}&points=1`;
const expected = { answers: {} };
let headers = {};

async function until(what, condition) {
  for (let tries = 0; tries < 1200; tries++, await sleep(100)) if (await condition()) return;
  throw new Error(`gave up waiting for ${what}`);
}

/** Runs a server for the length of a story, and ends it with a signal. */
async function serving(flags, signal, story) {
  const args = ["serve", "--data", "data", "--machines", "machines", "--port", "0", "--mqtt-port", "0", ...flags];
  const server = spawn(process.execPath, [resolve(command), ...args], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(server, "close");
  let client;
  try {
    let said = "";
    server.stdout.on("data", (text) => (said += text));
    await until("the server", () => said.includes("mqtt://") || server.exitCode !== null);
    if (server.exitCode !== null) throw new Error("the server did not start");
    const [url, broker] = [/http:\/\/[\d.:]+\d/, /mqtt:\/\/[\d.:]+\d/].map((address) => address.exec(said)[0]);
    client = await mqtt.connectAsync(broker, { reconnectPeriod: 0 });
    await story(clientOf(url, client));
  } finally {
    await client?.endAsync(true);
    server.kill(signal);
    await closed;
  }
}

function clientOf(url, client) {
  /** Undefined if the release has no such route. */
  async function call(path, body, method = body ? "POST" : "GET") {
    const json = body && { "content-type": "application/json" };
    const options = { method, headers: { ...headers, ...json, origin: url }, body: JSON.stringify(body) };
    const answer = await globalThis.fetch(url + path, options);
    if (answer.status === 404) return undefined;
    if (!answer.ok) throw new Error(`${path}: ${await answer.text()}`);
    if (answer.headers.has("set-cookie")) headers = { cookie: answer.headers.get("set-cookie").split(";")[0] };
    return JSON.parse((await answer.text()) || "{}");
  }
  return {
    call,
    publish: (topic, payload) => client.publishAsync(`whirlwatch/${topic}`, JSON.stringify(payload), { qos: 1 }),
    stored: (path, count) => until(path, async () => (await call(path)).points[0]?.count === count),
  };
}

async function drillAShift({ call, publish, stored }) {
  writeFileSync(join(machines, "rig.yaml"), RENAMED);
  await until("the edit", async () => (await call("/api/machines/rig")).name === "Станок № 1");
  expected.answers["/api/machines/rig/versions"] = [
    { version: 2, text: RENAMED },
    { version: 1, text: RIG },
  ];

  // Twice through the critical speed. The first alarm is acknowledged, and the second is not.
  const speeds = [97, 40, 97, 40].flatMap((speed) => Array(20).fill(speed));
  const began = Date.now() - 500 * speeds.length;
  await publish(
    "rig",
    speeds.map((speed, index) => ({ time: began + 500 * index, speed, feed: 200e3, rods: 2 })),
  );
  const alarms = async () => (await call("/api/alarms")).filter(({ rule }) => rule === "critical-speed");
  await until("the alarms", async () => (await alarms()).filter(({ clearedAt }) => clearedAt).length === 2);
  await call(`/api/alarms/${(await alarms())[1].id}/acknowledge`, {});
  expected.alarms = await alarms();
  expected.answers[series("rig", "speed")] = { points: [{ min: 40, max: 97, mean: 68.5, count: 80 }] };

  for (let block = 0; block < blocks; block++) {
    await publish("pump/torque", { time: start + block * 50_000, rate: 100, values: BLOCK });
  }
  const count = blocks * BLOCK.length;
  await stored(series("pump", "torque"), count);
  expected.answers[series("pump", "torque")] = { points: [{ min: 0, max: 99, mean: 49.5, count }] };
}

async function addWhatPeopleSet({ call }) {
  if (await call("/api/machines/rig/tools", { name: "string 7", note: "worn threads" })) {
    const { fitted, removed } = await call("/api/machines/rig/tools");
    expected.answers["/api/machines/rig/tools"] = { fitted: { name: fitted.name, since: fitted.since }, removed };
  }
  const suppressions = await call("/api/machines/pump/out-of-service", { reason: "new seals" }, "PUT");
  if (suppressions) expected.answers["/api/suppressions"] = suppressions;
  if (!(await call("/api/users", ADMIN))) return;

  await call("/api/sign-in", (expected.admin = { name: ADMIN.name, password: ADMIN.password }));
  await call("/api/users", { ...ADMIN, name: "operator", role: "operator" });
  expected.answers["/api/users"] = [
    { name: "admin", role: "admin" },
    { name: "operator", role: "operator" },
  ];
  expected.token = (await call("/api/tokens", { name: "reports", role: "viewer" })).secret;
  const { password } = await call("/api/devices", { name: "gateway", machines: ["pump"], topics: [] });
  expected.device = { username: "gateway", password };
}

function pack() {
  const isKept = (path) => statSync(join(folder, path)).isFile() && !/^machines|-shm$/.test(path);
  const paths = readdirSync(folder, { recursive: true }).filter(isKept);
  const files = Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path))]));
  if (!paths.some((path) => /journal.\d+\.log$/.test(path))) throw new Error("nothing waits in the journal");
  for (const [path, bytes] of Object.entries(files)) {
    if (bytes.includes(folder) || bytes.includes(dirname(resolve(command)))) throw new Error(`${path} holds a path`);
  }
  const target = join(dirname(fileURLToPath(import.meta.url)), "fixtures", `${name}.zip`);
  // A fixture that has been committed never changes.
  writeFileSync(target, zipSync(files, { level: 9 }), { flag: "wx" });
  console.log(`${target}: ${paths.join(", ")}`);
}

const deadInflux = createServer((_, answer) => answer.writeHead(503).end()).listen(0, "127.0.0.1");
try {
  mkdirSync(machines);
  writeFileSync(join(machines, "rig.yaml"), RIG);
  writeFileSync(join(machines, "pump.yaml"), "id: pump\nkind: generic\n");
  await serving([], "SIGTERM", drillAShift);
  // Killed, so that the databases' own logs are left.
  await serving([], "SIGKILL", async ({ publish, stored }) => {
    await publish("pump/speed", { time: start, value: 1 });
    await stored(series("pump", "speed"), 1);
  });
  // With a store that takes nothing, a sample stays in the journal.
  await serving(["--influx", `http://127.0.0.1:${deadInflux.address().port}`], "SIGKILL", async (server) => {
    await server.publish("pump/speed", { time: start + 1000, value: 3 });
    await until("the outage", async () => (await server.call("/api/status")).problems.join().includes("behind"));
    await addWhatPeopleSet(server);
  });
  expected.answers[series("pump", "speed")] = { points: [{ min: 1, max: 3, count: 2 }] };

  if (hasBackup) {
    const { status, stderr } = whirlwatch("backup", "backup.zip", "--data", "data");
    if (status !== 0) throw new Error(stderr);
  }
  writeFileSync(join(folder, "expected.json"), JSON.stringify(expected, null, 2));
  pack();
} finally {
  deadInflux.close();
  rmSync(folder, { recursive: true });
}
