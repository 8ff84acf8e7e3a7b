// Runs `npx whirlwatch demo` in this folder as an ordinary user, and prints what a newcomer would find there.
// It is a process of its own, so that it can share a network namespace with the demo.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

const NOBODY = 65534;
const { fetch, AbortSignal } = globalThis;
const signal = AbortSignal.timeout(150_000);

if (process.getuid() === 0) {
  process.setgroups([]);
  process.setgid(NOBODY);
  process.setuid(NOBODY);
}

const demo = spawn("npx", ["--offline", "whirlwatch", "demo", "--port", "0", "--mqtt-port", "0"], {
  detached: true,
  stdio: ["ignore", "pipe", "inherit"],
});
let printed = "";
demo.stdout.on("data", (text) => (printed += text));

async function until(look) {
  while (demo.exitCode === null) {
    const found = await look();
    if (found) return found;
    await sleep(250, undefined, { signal });
  }
  throw new Error("the demo has ended");
}

try {
  const url = await until(() => /http:\/\/[\d.:]+/.exec(printed)?.[0]);
  const get = (path) => fetch(url + path, { signal });
  const page = await (await get("/")).text();
  const script = await get(/src="(\/_next\/[^"]+)"/.exec(page)[1]);
  const map = await get("/api/machines/rig-1/map");
  const alarm = await until(async () =>
    (await (await get("/api/alarms")).json()).find(({ rule }) => rule === "critical-speed"),
  );
  const { problems } = await (await get("/api/status")).json();
  console.log(JSON.stringify({ script: script.status, map: map.status, alarm, problems }));
} finally {
  if (demo.exitCode === null) {
    process.kill(-demo.pid, "SIGINT");
    await once(demo.stdout, "close");
  }
}
