// What the embedded store costs: `npx tsx bench/history.ts [--json] [read] [write] [--days N] [--minutes N]`.
// The data is simulated, and all of it goes in through the store's own `write`.
import { mkdtemp, readdir, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { DAY, HOUR, MINUTE, SECOND } from "../server/lib/time";
import { packSamples } from "../server/storage/packed-rows";
import { openDuckDb } from "../server/storage/series/duckdb/store";

const START = Date.UTC(2026, 0) * 1000;
const STEP = SECOND / 10;

const MACHINES = 500;
const RUNS = 15;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    json: { type: "boolean" },
    days: { type: "string", default: "30" },
    minutes: { type: "string", default: "20" },
  },
});

const round = (value) => Number(value.toPrecision(3));
const quantile = (values, share) => round(values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))]);
const noisy = (level, resolution) => Math.round((level * (0.95 + 0.1 * Math.random())) / resolution) * resolution;
const cpuMs = () => Object.values(process.cpuUsage()).reduce((sum, micros) => sum + micros / 1000, 0);

async function timed(task) {
  const began = performance.now();
  await task();
  return performance.now() - began;
}

async function withStore(measure) {
  const data = await mkdtemp(join(tmpdir(), "whirlwatch-bench-"));
  const store = await openDuckDb(data);
  const bytesIn = async (folder) => {
    const sizes = (await readdir(join(data, folder))).map(async (name) => (await stat(join(data, folder, name))).size);
    return (await Promise.all(sizes)).reduce((sum, size) => sum + size, 0);
  };
  try {
    return await measure(store, bytesIn);
  } finally {
    await store.close();
    await rm(data, { recursive: true });
  }
}

/** Times 1,000 buckets over the latest stretch of each length, turn about. No edge falls on a whole minute. */
async function timeReads(store, end, lengths) {
  const times = Object.fromEntries(Object.keys(lengths).map((name) => [name, []]));
  for (let run = 0; run < RUNS; run++) {
    for (const [name, length] of Object.entries(lengths)) {
      const [from, to] = [end - length + (run + 1) * STEP, end - STEP];
      const query = { machine: "rig-0", channel: "speed", from, to, bucketWidth: Math.ceil((to - from) / 1000) };
      let buckets;
      times[name].push(await timed(async () => (buckets = await store.read(query))));
      const counted = buckets.reduce((sum, { count }) => sum + count, 0);
      if (counted !== (to - from) / STEP) throw new Error(`${name}: ${counted} points, not ${(to - from) / STEP}`);
    }
  }
  const spread = (ms) => ({ least: quantile(ms, 0), median: quantile(ms, 0.5), most: quantile(ms, 1) });
  return Object.fromEntries(Object.entries(times).map(([name, ms]) => [`${name}Ms`, spread(ms)]));
}

/** One channel at 10 Hz for many days. */
async function read(store) {
  const whole = Number(flags.days) * DAY;
  for (let time = START; time < START + whole; time += 10 * MINUTE) {
    const sample = (_, index) => ({ machine: "rig-0", time: time + index * STEP, values: { speed: noisy(90, 0.1) } });
    await store.write(packSamples(Array.from({ length: (10 * MINUTE) / STEP }, sample)));
  }
  const times = await timeReads(store, START + whole, { hour: HOUR, day: DAY, whole });
  return { days: Number(flags.days), ...times, wholeOverDay: round(times.wholeMs.median / times.dayMs.median) };
}

/** A fleet's three channels at 10 Hz, in the writes of 200 ms that the server makes, but with no rest between them. */
async function write(store, bytesIn) {
  const quarter = (Number(flags.minutes) * MINUTE) / 4;
  const quarters = [];
  for (let from = START; quarters.length < 4; from += quarter) {
    const [times, cpuBefore] = [[], cpuMs()];
    for (let time = from; time < from + quarter; time += 2 * STEP) {
      const samples = Array.from({ length: 2 * MACHINES }, (_, index) => ({
        machine: `rig-${index % MACHINES}`,
        time: time + Math.floor(index / MACHINES) * STEP,
        values: { speed: noisy(90, 0.1), feed: noisy(180e3, 10), torque: noisy(9e3, 1) },
      }));
      times.push(await timed(() => store.write(packSamples(samples))));
    }
    quarters.push({
      medianMs: quantile(times, 0.5),
      mostMs: quantile(times, 1),
      percentOfCore: round((100 * (cpuMs() - cpuBefore)) / (quarter / 1000)),
      rssMb: round(process.memoryUsage.rss() / 1e6),
    });
  }
  const points = (3 * MACHINES * 4 * quarter) / STEP;
  const reads = await timeReads(store, START + 4 * quarter, { minute: MINUTE, whole: 4 * quarter });
  return { points, quarters, bytesPerPoint: round((await bytesIn("series")) / points), ...reads };
}

const results = {};
for (const [name, measure] of Object.entries({ write, read })) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  results[name] = { ...(await withStore(measure)), peakRssMb: round(process.resourceUsage().maxRSS / 1000) };
}
if (flags.json) console.log(JSON.stringify(results));
else console.dir(results, { depth: null });
