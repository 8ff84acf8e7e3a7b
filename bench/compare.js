// whirlwatch, Node-RED and a bare subscriber on the same broker, store and messages. docs/performance.md has the method.
// npm run bench -- [--json] [--rounds N] [--only SUBJECT,…] [--loads LOAD,…], on Linux with mosquitto and influxd.
import { performance } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { hardware, rounded, showSpread, spreadOf } from "./harness/figures.js";
import { idOf, machineFolder, rowOf, ROWS_A_SECOND } from "./harness/fleet.js";
import { launch } from "./harness/processes.js";
import { connectPublisher, sendPaced } from "./harness/publisher.js";
import { startInflux, startMosquitto, startWhirlwatch } from "./harness/services.js";
import { installNodeRed, startNodeRed } from "./node-red/start.js";

const RIGS = 500;
const DATABASE = "bench";
const ORIGIN = Date.now() - 3600_000;
/** With nothing more stored for this long, the rest is lost. */
const PATIENCE_MS = 20_000;
const QUIET_CORES = 0.2;
/** A slow machine gets fewer rounds, so that the whole stays under ten minutes. */
const LAST_ROUND_ENDS_BY_MS = 8 * 60_000;

/** In this order, on one process. `steps` is the rows that each rig sends. */
const WARM_UP = { steps: 80, rowsAMessage: 1 };
const LOADS = {
  flood: { steps: 240, rowsAMessage: 1 },
  paced: { steps: 60, rowsAMessage: 1, perSecond: RIGS * ROWS_A_SECOND },
  batches: { steps: 1000, rowsAMessage: 100 },
};

const { values: flags } = parseArgs({
  options: {
    json: { type: "boolean" },
    rounds: { type: "string", default: "5" },
    only: { type: "string" },
    loads: { type: "string" },
  },
});
installNodeRed();
const [influx, machines] = [await startInflux(), machineFolder(RIGS)];

const inInflux = {
  // Counting takes InfluxDB's time, so it waits until the last row is there.
  hasLastRow: (step) =>
    influx.ask(
      `SELECT speed FROM whirlwatch WHERE machine = '${idOf(RIGS - 1)}' AND time >= ${timeOf(step)}ms`,
      DATABASE,
    ),
  count: async (step) =>
    (await influx.ask(`SELECT count(speed) FROM whirlwatch WHERE time >= ${timeOf(step)}ms`, DATABASE)) ?? 0,
};

const SUBJECTS = {
  whirlwatch: {
    loads: ["flood", "paced", "batches"],
    async start(broker) {
      const data = { machines, broker: broker.url, influx: influx.url, "influx-database": DATABASE };
      return { ...(await startWhirlwatch(data)), ...inInflux };
    },
  },
  "node-red": {
    loads: ["flood", "paced"],
    start: async (broker) => ({
      ...(await startNodeRed({ brokerUrl: broker.url, influxUrl: influx.url, database: DATABASE })),
      ...inInflux,
    }),
  },
  bare: {
    loads: ["flood", "paced"],
    async start(broker) {
      const bare = await launch(process.execPath, ["bench/bare-subscriber.js", broker.url], (output) => output !== "");
      const count = (step) => Number(/(\d+)\n$/.exec(bare.output())?.[1]) - step * RIGS;
      return { ...bare, count, hasLastRow: (step) => count(step) >= RIGS };
    },
  },
};

for (const subject of Object.values(SUBJECTS))
  subject.loads = subject.loads.filter((load) => flags.loads?.includes(load) ?? true);
const names = flags.only?.split(",") ?? Object.keys(SUBJECTS);
const runs = [];
for (let round = 1, lastRoundMs = 0; round <= Number(flags.rounds); round++) {
  const start = performance.now();
  if (start + lastRoundMs > LAST_ROUND_ENDS_BY_MS) break;
  for (const name of names) {
    runs.push(...(await run(name)));
    console.error(`round ${round}: ${name} is done`);
  }
  names.push(names.shift());
  lastRoundMs = performance.now() - start;
}
await influx.stop();
report();

/** The broker starts afresh, since it would go on queueing for the session of a subscriber that has left. */
async function run(name) {
  const broker = await startMosquitto();
  await influx.ask(`CREATE DATABASE ${DATABASE}`);
  const subject = await SUBJECTS[name].start(broker);
  const publisher = await connectPublisher(broker.url);
  await untilQuiet(subject);
  const results = [{ subject: name, load: "warm-up", ...(await measure(subject, publisher, WARM_UP, 0)) }];
  await untilQuiet(subject);
  let firstStep = WARM_UP.steps;
  for (const load of SUBJECTS[name].loads) {
    results.push({ subject: name, load, ...(await measure(subject, publisher, LOADS[load], firstStep)) });
    firstStep += LOADS[load].steps;
  }
  publisher.close();
  await subject.stop();
  await broker.stop();
  await influx.ask(`DROP DATABASE ${DATABASE}`);
  return results;
}

/** A server that is ready may still be building surfaces or compiling, which is no cost of a message. */
async function untilQuiet(subject) {
  for (let tries = 0, before = -Infinity; tries < 60 && subject.cpuSeconds() - before > QUIET_CORES / 2; tries++) {
    before = subject.cpuSeconds();
    await sleep(500);
  }
}

/** From the first packet until the last row is stored. */
async function measure(subject, publisher, { steps, rowsAMessage, perSecond }, firstStep) {
  const packets = Array.from({ length: (steps / rowsAMessage) * RIGS }, (_, index) => {
    const [rig, step] = [index % RIGS, firstStep + Math.floor(index / RIGS) * rowsAMessage];
    const rows = Array.from({ length: rowsAMessage }, (_, row) => rowOf(rig, step + row, timeOf(step + row)));
    return publisher.packetOf(rig, rowsAMessage === 1 ? rows[0] : rows);
  });
  const [start, cpuBefore] = [performance.now(), subject.cpuSeconds()];
  if (perSecond) await sendPaced(publisher, { count: packets.length, perSecond }, (index) => packets[index]);
  else publisher.send(packets);

  const sent = steps * RIGS;
  let [stored, countedAt] = [0, performance.now()];
  while (!(await subject.hasLastRow(firstStep + steps - 1))) {
    await sleep(50);
    if (performance.now() - countedAt < PATIENCE_MS) continue;
    const before = stored;
    [stored, countedAt] = [await subject.count(firstStep), performance.now()];
    if (stored === before) break;
  }
  const [seconds, cpuSeconds] = [(performance.now() - start) / 1000, subject.cpuSeconds() - cpuBefore];
  // A write that was sent before the last may still be on its way.
  if ((stored = await subject.count(firstStep)) < sent) stored = await sleep(2000).then(() => subject.count(firstStep));
  return {
    cpuMicrosPerRow: (1e6 * cpuSeconds) / stored,
    rowsPerSecond: stored / seconds,
    peakMegabytes: subject.peakMegabytes(),
    lost: sent - stored,
  };
}

function timeOf(step) {
  return ORIGIN + (1000 * step) / ROWS_A_SECOND;
}

function report() {
  const figures = {};
  const table = {};
  for (const subject of Object.keys(SUBJECTS).filter((name) => names.includes(name))) {
    figures[subject] = {};
    for (const load of SUBJECTS[subject].loads) {
      const own = runs.filter((each) => each.subject === subject && each.load === load);
      const spread = (figure) => spreadOf(own.map((each) => each[figure]));
      const [cpuMicrosPerRow, rowsPerSecond, peakMegabytes] = ["cpuMicrosPerRow", "rowsPerSecond", "peakMegabytes"].map(
        spread,
      );
      figures[subject][load] = { cpuMicrosPerRow, rowsPerSecond, peakMegabytes, runs: own.length };
      table[`${subject}, ${load}`] = {
        "CPU a row, µs": showSpread(cpuMicrosPerRow),
        "rows a second": showSpread(rowsPerSecond),
        "peak MB": peakMegabytes.median,
        lost: lostBy(own),
      };
    }
  }

  const ratio = (figure, ours, theirs) =>
    ours && theirs ? rounded(ours[figure].median / theirs[figure].median) : null;
  const { whirlwatch, "node-red": nodeRed, bare } = figures;
  const summary = {
    cpuPerMessageRatio: ratio("cpuMicrosPerRow", whirlwatch?.flood, nodeRed?.flood),
    pacedCpuPerMessageRatio: ratio("cpuMicrosPerRow", whirlwatch?.paced, nodeRed?.paced),
    cpuOverBareSubscriber: ratio("cpuMicrosPerRow", whirlwatch?.flood, bare?.flood),
    batchSpeedUp: ratio("rowsPerSecond", whirlwatch?.batches, whirlwatch?.flood),
    lost: lostBy(runs.filter(({ subject }) => subject === "whirlwatch")),
    lostByOthers: lostBy(runs.filter(({ subject }) => subject !== "whirlwatch")),
  };
  console.log(`Medians, with the least and the most, on ${hardware()}`);
  console.table(table);
  if (flags.json) console.log(JSON.stringify({ ...summary, hardware: hardware(), figures }));
  else console.table(summary);
}

function lostBy(some) {
  return some.reduce((sum, { lost }) => sum + lost, 0);
}
