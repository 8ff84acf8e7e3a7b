// What the journal and the store cost for each row, with nothing else running in the process:
// `npx tsx bench/storage.ts [--embedded] [--seconds N] [--rows N] [--rate N]`, after a build, with influxd unless embedded.
// 500 simulated machines send messages of `rows` rows of five channels, at `rate` rows a second in all. The same loop
// with nothing recorded is run too, and what it costs is taken off.
import { Session } from "node:inspector/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { pino } from "pino";
import { Batch } from "../server/core/machines/batch";
import { startTogether } from "../server/lib/stops";
import { systemClock } from "../server/lib/time";
import { startHistory } from "../server/storage/history/start";
import { scratchFolder } from "./harness/processes.js";
import { startInflux } from "./harness/services.js";

const number = (usual) => ({ type: "string", default: String(usual) });
const { values: flags } = parseArgs({
  options: { embedded: { type: "boolean" }, seconds: number(10), rows: number(1), rate: number(5000) },
});
const [seconds, rows, rate] = [flags.seconds, flags.rows, flags.rate].map(Number);
const MACHINES = Array.from({ length: 500 }, (_, index) => `rig-${index}`);

const influx = flags.embedded ? undefined : await startInflux();
const options = { data: scratchFolder(), influx: influx?.url, clock: systemClock, log: pino({ level: "warn" }) };
const { history, stop } = await startTogether((onStop) => startHistory(options, onStop));

const batch = new Batch();
for (const channel of ["speed", "feed", "torque", "depth", "vibration"]) batch.columnOf(channel);
for (let row = 0; row < rows; row++) batch.addRow(0);
const clock = new Float64Array([systemClock()]);
let [syncs, latest] = [0, undefined];

function record(machine, key) {
  history.record(machine, batch);
  history.keepDeduplicationKey(key);
  if (history.synced() !== latest) [latest, syncs] = [history.synced(), syncs + 1];
}

function sendOne(index, deliver) {
  for (let row = 0; row < rows; row++) {
    batch.times[row] = clock[0] += 100;
    for (let column = 0; column < 5; column++)
      batch.columns[column][row] = ((index * 7919 + row + column) % 99_991) / 100;
  }
  deliver(MACHINES[index % MACHINES.length], index);
}

/** Gives the CPU time of all threads, in µs, until the store has every row. */
async function send(deliver, length) {
  const [began, before] = [performance.now(), process.cpuUsage()];
  for (let sent = 0; sent < (length * rate) / rows; await sleep(1)) {
    for (const due = ((performance.now() - began) * rate) / rows / 1000; sent < due; sent++) sendOne(sent, deliver);
  }
  await history.synced();
  while (history.state.waitingBytes > 0) await sleep(50);
  const { user, system } = process.cpuUsage(before);
  return user + system;
}

/** On the main thread, by V8's sampling profiler. */
async function allocatedBy(deliver) {
  const session = new Session();
  session.connect();
  const collected = { includeObjectsCollectedByMinorGC: true, includeObjectsCollectedByMajorGC: true };
  await session.post("HeapProfiler.startSampling", { samplingInterval: 1024, ...collected });
  await send(deliver, seconds / 2);
  const { profile } = await session.post("HeapProfiler.stopSampling");
  const sizeOf = ({ selfSize, children }) => children.reduce((sum, child) => sum + sizeOf(child), selfSize);
  return sizeOf(profile.head);
}

const nothing = () => undefined;
await send(record, 5);
syncs = 0;
// By turns, so that a change in the machine's speed falls on both.
let cpu = 0;
for (let turn = 0; turn < seconds / 5; turn++) {
  cpu += await send(record, 5);
  cpu -= await send(nothing, 5);
}
const figures = {
  cpuMicrosPerRow: cpu / rate / seconds,
  syncsPerSecond: syncs / seconds,
  heapBytesPerRow: ((await allocatedBy(record)) - (await allocatedBy(nothing))) / rate / (seconds / 2),
};
console.log(JSON.stringify(figures, (_, value) => (typeof value === "number" ? Number(value.toPrecision(3)) : value)));
await stop();
await influx?.stop();
