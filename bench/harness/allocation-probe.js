// Loaded into a server with --import. One SIGUSR2 starts V8's sampling heap profiler on the main thread, and the next
// prints the bytes that each function allocated since, whether or not they have been collected.
import { Session } from "node:inspector/promises";
import { isMainThread } from "node:worker_threads";

const SAMPLING = {
  samplingInterval: 4096,
  includeObjectsCollectedByMinorGC: true,
  includeObjectsCollectedByMajorGC: true,
};
const LISTED = 25;
let session;

async function start() {
  (session = new Session()).connect();
  await session.post("HeapProfiler.startSampling", SAMPLING);
  console.log("sampling");
}

async function report() {
  const { profile } = await session.post("HeapProfiler.stopSampling");
  session = void session.disconnect();
  const bytes = new Map();
  (function add({ callFrame: { functionName, url }, selfSize, children }, caller) {
    const name = url && functionName ? functionName : `${functionName} in ${caller}`;
    bytes.set(name, (bytes.get(name) ?? 0) + selfSize);
    for (const child of children) add(child, url && functionName ? name : caller);
  })(profile.head, "");
  const total = [...bytes.values()].reduce((sum, each) => sum + each, 0);
  console.log(`allocated ${JSON.stringify({ total, most: [...bytes].sort((a, b) => b[1] - a[1]).slice(0, LISTED) })}`);
}

if (isMainThread) process.on("SIGUSR2", () => void (session ? report() : start()));
