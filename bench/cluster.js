// Three workers under load: their cost, and how long machines go unwatched after each fault.
// node bench/cluster.js [--nats] [--rigs N], on Linux with postgres, influxd, and mosquitto or nats-server, after a build.
import { performance } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import mqtt from "mqtt";
import { startNatsCluster, startPostgresql } from "./harness/clustered.js";
import { hardware, rounded } from "./harness/figures.js";
import { idOf, machineFolder, rowOf, ROWS_A_SECOND } from "./harness/fleet.js";
import { startInflux, startMosquitto, startWhirlwatch } from "./harness/services.js";

const STEADY_MS = 20_000;
const PATIENCE_MS = 120_000;

const { values: flags } = parseArgs({
  options: { nats: { type: "boolean" }, rigs: { type: "string", default: "100" } },
});
const rigs = Number(flags.rigs);
const [postgres, influx, machines] = [await startPostgresql(), await startInflux(), machineFolder(rigs)];
const brokers = flags.nats ? await startNatsCluster() : [await startMosquitto()];

const addWorker = (index) =>
  startWhirlwatch({
    machines,
    database: postgres.url,
    influx: influx.url,
    broker: brokers[index % brokers.length].url,
  });
const workers = [await addWorker(0), await addWorker(1), await addWorker(2)];
const gateway = await startGateway(brokers[0].url);
await secondsUntilWatched();
await sleep(STEADY_MS / 2);

const figures = { hardware: hardware(), rigs, cores: await coresOver(STEADY_MS), secondsUnwatched: {} };
const faults = {
  "a worker is killed": () => workers.pop().stop("SIGKILL"),
  "a worker is added": async () => workers.push(await addWorker(2)),
  "a worker hangs": () => workers[1].signal("SIGSTOP"),
  "it goes on": () => workers[1].signal("SIGCONT"),
  ...(flags.nats && {
    "a broker's node is killed, with a worker on it": () => brokers[2].stop("SIGKILL"),
    "that worker is stopped": () => workers.pop().stop(),
  }),
};
for (const [name, cause] of Object.entries(faults)) {
  await cause();
  figures.secondsUnwatched[name] = await secondsUntilWatched();
  console.error(name, figures.secondsUnwatched[name]);
  await sleep(5000);
}

await gateway.finish();
const stored = async () => (await influx.ask("SELECT count(speed) FROM whirlwatch", "whirlwatch")) ?? 0;
await until(async () => (await stored()) >= gateway.acknowledged);
console.dir(
  { ...figures, sent: gateway.sent, acknowledged: gateway.acknowledged, stored: await stored() },
  { depth: null },
);
await Promise.all([...workers, ...brokers, influx].map((part) => part.stop()));
await postgres.stop();

async function until(isSo) {
  for (const start = performance.now(); performance.now() - start < PATIENCE_MS; await sleep(100))
    if (await isSo()) return true;
  return false;
}

/** Until the first worker shows, for every machine, a sample that was sent after this call. Null if it never does. */
async function secondsUntilWatched() {
  const since = Date.now();
  const isWatched = await until(async () => {
    const views = await (await globalThis.fetch(`${workers[0].url}/api/machines`)).json();
    return views.every(({ time }) => Date.parse(time) > since);
  });
  return isWatched ? rounded((Date.now() - since) / 1000) : null;
}

async function coresOver(ms) {
  const parts = { workers, postgres: [postgres], brokers, influx: [influx] };
  const read = () => Object.values(parts).map((each) => each.reduce((sum, part) => sum + part.cpuSeconds(), 0));
  const before = read();
  await sleep(ms);
  const used = read().map((seconds, index) => rounded((seconds - before[index]) / (ms / 1000)));
  return Object.fromEntries(Object.keys(parts).map((name, index) => [name, used[index]]));
}

/** On mqtt.js, which sends again what was not acknowledged. */
async function startGateway(url) {
  const client = await mqtt.connectAsync(url, { clientId: "gateway", clean: false, protocolVersion: 4 });
  client.on("error", () => undefined);
  const counts = { sent: 0, acknowledged: 0 };
  let isSending = true;
  void (async () => {
    for (let step = 0; isSending; step++, await sleep(1000 / ROWS_A_SECOND)) {
      for (let rig = 0; rig < rigs; rig++, counts.sent++) {
        const payload = JSON.stringify(rowOf(rig, step, Date.now()));
        client.publish(`whirlwatch/${idOf(rig)}`, payload, { qos: 1 }, (error) => error || counts.acknowledged++);
      }
    }
  })();
  return Object.assign(counts, {
    async finish() {
      isSending = false;
      await until(() => counts.acknowledged === counts.sent);
      await client.endAsync(true);
    },
  });
}
