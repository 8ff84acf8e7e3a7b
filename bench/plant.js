// A whole plant under its usual load: the start, the time from a sample to its alarm, pauses, CPU and memory.
// node bench/plant.js [--minutes N] [--rigs N] [--makes N] [--dashboards N] [--ask-nothing] [--no-changes] [--embedded]
// [--json], on Linux with mosquitto and influxd, after a build. docs/performance.md has the method.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { Agent, get } from "node:http";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { io } from "socket.io-client";
import { hardware, percentile, rounded } from "./harness/figures.js";
import { idOf, machineFile, machineFolder, rowOf, ROWS_A_SECOND } from "./harness/fleet.js";
import { scratchFolder } from "./harness/processes.js";
import { connectPublisher, sendPaced } from "./harness/publisher.js";
import { startInflux, startMosquitto, startWhirlwatch } from "./harness/services.js";

const WARM_UP_SECONDS = 20;
/** A rod is added or a file is edited this often, by turns, and the time that follows is put down to it. */
const [CHANGE_EVERY_MS, AFTER_CHANGE_MS] = [5000, 2500];
const PROBE_EVERY_MS = 10;
/** One dashboard in so many shows the whole fleet, and the rest show one machine each. */
const FLEET_PAGE_EVERY = 4;

const [number, flag] = [(usual) => ({ type: "string", default: String(usual) }), { type: "boolean" }];
const { values: flags } = parseArgs({
  options: {
    ...{ minutes: number(2), rigs: number(500), makes: number(10), dashboards: number(20) },
    ...{ "ask-nothing": flag, "no-changes": flag, embedded: flag, json: flag },
  },
});
const [seconds, rigs, makes] = [Math.round(60 * flags.minutes), Number(flags.rigs), Number(flags.makes)];

const services = flags.embedded ? {} : { broker: await startMosquitto(), influx: await startInflux() };
const machines = machineFolder(rigs, makes);
const serverFlags = {
  data: scratchFolder(),
  machines,
  ...Object.fromEntries(Object.entries(services).map(([name, { url }]) => [name, url])),
};
const [first, firstStartSeconds] = await timed(() => startWhirlwatch(serverFlags));
await first.stop();
const [server, restartSeconds] = await timed(() => startWhirlwatch(serverFlags));

const publisher = await connectPublisher(server.brokerUrl);
const rodsAdded = new Map();
const count = (WARM_UP_SECONDS + seconds) * rigs * ROWS_A_SECOND;
const sending = sendPaced(publisher, { count, perSecond: rigs * ROWS_A_SECOND }, (index) => {
  const rig = index % rigs;
  const row = rowOf(rig, Math.floor(index / rigs), Date.now());
  return publisher.packetOf(rig, rodsAdded.has(rig) ? { ...row, rods: rodsAdded.get(rig) } : row);
});
const dashboards = [];
for (let index = 0; index < Number(flags.dashboards); index++) dashboards.push(await openDashboard(index));
await sleep(WARM_UP_SECONDS * 1000);

const [start, cpuBefore] = [performance.now(), server.cpuSeconds()];
for (const dashboard of dashboards) Object.assign(dashboard, { delays: [], characters: 0 });
let isSending = true;
const [changes, probes, megabytes] = await Promise.all([
  flags["no-changes"] ? [] : makeChanges(),
  probe(),
  followMemory(),
  sending.then(() => (isSending = false)),
]);
const elapsed = (performance.now() - start) / 1000;
const cores = (server.cpuSeconds() - cpuBefore) / elapsed;
await sleep(3000);
const figures = { ...summary(), lost: count - (await stored()) };

for (const { socket } of dashboards) socket.close();
publisher.close();
for (const part of [server, ...Object.values(services)]) await part.stop();
if (flags.json) console.log(JSON.stringify(figures));
else console.dir(figures, { depth: null, maxArrayLength: null });

async function timed(work) {
  const before = performance.now();
  return [await work(), rounded((performance.now() - before) / 1000)];
}

/** An alarm is dated by the sample that raised it, and a sample by its publishing. So no on-delay is counted. */
async function openDashboard(index) {
  const socket = io(server.url, {
    transports: ["websocket"],
    forceNew: true,
    reconnection: false,
    auth: { willFollow: !flags["ask-nothing"] },
  });
  const dashboard = { socket, page: index % FLEET_PAGE_EVERY === 0 ? "fleet" : "machine", delays: [], characters: 0 };
  await once(socket, "snapshot");
  const shown = dashboard.page === "fleet" ? [0, 10, 20, 30, 40, 50] : [(10 * index) % rigs];
  if (!flags["ask-nothing"])
    socket.emit("follow", { machines: shown.map(idOf), summaries: dashboard.page === "fleet" });
  socket.io.engine.on("data", ({ length }) => (dashboard.characters += length));
  const known = new Set();
  socket.on("alarm", ({ id, raisedAt, state, rule }) => {
    if (!known.has(id) && state === "unacknowledged" && rule !== "no-data" && Date.parse(raisedAt) > dashboard.since)
      dashboard.delays.push(Date.now() - Date.parse(raisedAt));
    known.add(id);
  });
  dashboard.since = Date.now();
  return dashboard;
}

/** Each needs a frequency surface that the server has never built. */
async function makeChanges() {
  const made = [];
  for (await sleep(CHANGE_EVERY_MS); isSending; await sleep(CHANGE_EVERY_MS)) {
    const [kind, rig] = [made.length % 2 === 0 ? "edit" : "rod", (10 * (made.length >> 1) + 1) % rigs];
    made.push({ kind, at: performance.now() });
    if (kind === "rod") rodsAdded.set(rig, (rodsAdded.get(rig) ?? 3) + 1);
    else writeFileSync(join(machines, `${idOf(rig)}.yaml`), machineFile(rig, makes + made.length));
  }
  return made;
}

/** One thread judges the samples and answers HTTP, so no pause of it can hide from a steady stream of requests. */
async function probe() {
  const [agent, made] = [new Agent({ keepAlive: true }), []];
  for (; isSending; await sleep(PROBE_EVERY_MS)) {
    const at = performance.now();
    const [response] = await once(get(`${server.url}/healthz`, { agent }), "response");
    made.push({ at, ms: performance.now() - at });
    await once(response.resume(), "end");
  }
  agent.destroy();
  return made;
}

async function followMemory() {
  const eachSecond = [];
  for (; isSending; await sleep(1000)) eachSecond.push(server.megabytes());
  return eachSecond;
}

async function stored() {
  if (services.influx) return services.influx.ask("SELECT count(speed) FROM whirlwatch", "whirlwatch");
  const range = `from=${new Date(performance.timeOrigin).toISOString()}&to=${new Date().toISOString()}`;
  let total = 0;
  for (let rig = 0; rig < rigs; rig++) {
    const answer = await globalThis.fetch(`${server.url}/api/machines/${idOf(rig)}/series?channel=speed&${range}`);
    for (const point of (await answer.json()).points) total += point.count;
  }
  return total;
}

function summary() {
  const ranks = (values) => ({
    count: values.length,
    ...Object.fromEntries(
      Object.entries({ median: 0.5, p99: 0.99, max: 1 }).map(([name, share]) => [
        name,
        rounded(percentile(values, share) ?? NaN),
      ]),
    ),
  });
  const longestAfter = (from) =>
    Math.max(0, ...probes.filter(({ at }) => at >= from && at < from + AFTER_CHANGE_MS).map(({ ms }) => ms));
  const pauses = (kind, offset = 0) =>
    ranks(changes.filter((change) => kind.includes(change.kind)).map(({ at }) => longestAfter(at + offset)));
  const kilobytesASecond = (page) =>
    rounded((dashboards.find((dashboard) => dashboard.page === page)?.characters ?? NaN) / elapsed / 1000);
  const minutes = Array.from({ length: Math.ceil(megabytes.length / 60) }, (_, minute) =>
    megabytes.slice(60 * minute, 60 * (minute + 1)),
  );
  return {
    hardware: hardware(),
    startSeconds: { first: firstStartSeconds, again: restartSeconds },
    alarmMs: ranks(dashboards.flatMap(({ delays }) => delays)),
    longestPauseMs: {
      afterRod: pauses("rod"),
      afterEdit: pauses("edit"),
      between: pauses("rod edit", AFTER_CHANGE_MS),
    },
    cores: rounded(cores),
    megabytes: {
      peak: Math.round(server.peakMegabytes()),
      medianOfEachMinute: minutes.map((each) => Math.round(percentile(each, 0.5))),
    },
    dashboardKilobytesASecond: { fleet: kilobytesASecond("fleet"), machine: kilobytesASecond("machine") },
    droppedDashboards: dashboards.filter(({ socket }) => !socket.connected).length,
  };
}
