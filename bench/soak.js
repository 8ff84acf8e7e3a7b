// Leaves the machine page open in Chromium while a simulated rig sends at 10 Hz, and follows the page's memory.
// Usage: node bench/soak.js [MINUTES]
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFile, mkdir, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { clearInterval, setInterval } from "node:timers";
import { setTimeout as sleep } from "node:timers/promises";
import mqtt from "mqtt";
import { openBareTab } from "./bare-chromium.js";

const MINUTES = Number(process.argv[2] ?? 20);
/** Until then the charts are still filling, and the scripts are still being compiled. */
const WARM_UP_MINUTES = Math.floor(MINUTES / 4);
const MOST_GROWTH = 0.1;
const MB = 2 ** 20;

if (!Number.isInteger(MINUTES) || MINUTES < 4) {
  console.error("MINUTES must be a whole number, at least 4");
  process.exit(2);
}

const folder = await mkdtemp(join(tmpdir(), "whirlwatch-soak-"));
const stops = [() => rm(folder, { recursive: true, maxRetries: 5 })];
try {
  const { url, broker } = await startServer();
  await startRig(broker);
  report(await watchPage(`${url}/machine/?id=rig-1`));
} finally {
  for (const stop of stops.reverse()) await stop();
}

async function startServer() {
  const machines = join(folder, "machines");
  await mkdir(machines);
  await copyFile("bench/rig.yaml", join(machines, "rig-1.yaml"));
  const flags = ["--data", join(folder, "data"), "--machines", machines, "--port", "0", "--mqtt-port", "0"];
  const server = spawn(process.execPath, ["dist/whirlwatch.js", "serve", ...flags], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(server, "close");
  stops.push(() => (server.kill(), exited));

  let printed = "";
  for await (const line of createInterface(server.stdout)) {
    printed += `${line}\n`;
    const [url, broker] = [/http:\/\/[\d.:]+\d/, /mqtt:\/\/[\d.:]+\d/].map((address) => address.exec(printed)?.[0]);
    if (url && broker) return { url, broker };
  }
  throw new Error("the server did not start: has `npm run build` been run?");
}

/** Its speed sweeps through the critical one and back every 110 s, so that alarms come and go. */
async function startRig(broker) {
  const client = await mqtt.connectAsync(broker);
  const timer = setInterval(() => {
    const time = Date.now();
    const wave = (seconds) => Math.sin((2 * Math.PI * time) / (1000 * seconds));
    const values = {
      speed: 75 + 35 * wave(110),
      feed: 200e3 + 10e3 * wave(7),
      torque: 5000 + 500 * wave(3),
      vibration: 3 + wave(1.3),
      depth: 20 + wave(1800),
    };
    client.publish("whirlwatch/rig-1", JSON.stringify({ time, ...values }));
  }, 100);
  stops.push(() => (clearInterval(timer), client.endAsync(true)));
}

async function watchPage(url) {
  const tab = await openBareTab(url, join(folder, "profile"));
  stops.push(tab.close);
  // The shortest span redraws most often.
  const shortestSpan = `[...document.querySelectorAll("button")].find((button) => button.textContent === "5 min")`;
  for (let tries = 0; tries < 120 && !(await tab.evaluate(`Boolean(${shortestSpan})`)); tries++) await sleep(1000);
  await tab.evaluate(`${shortestSpan}.click()`);
  await tab.toTab("Performance.enable");

  const readings = [];
  const start = Date.now();
  for (let minute = 1; minute <= MINUTES; minute++) {
    await sleep(start + minute * 60_000 - Date.now());
    await tab.toTab("HeapProfiler.collectGarbage");
    const { metrics } = await tab.toTab("Performance.getMetrics");
    const metric = (name) => metrics.find((entry) => entry.name === name).value;
    const reading = {
      minute,
      heapMB: Number((metric("JSHeapUsedSize") / MB).toFixed(1)),
      nodes: metric("Nodes"),
      listeners: metric("JSEventListeners"),
      rendererMB: await rendererMemory(tab),
      // A page that had stopped would be flat too.
      speed: await tab.evaluate(`document.querySelector("[role=meter]")?.ariaValueText`),
    };
    console.log(JSON.stringify(reading));
    readings.push(reading);
  }
  return readings;
}

async function rendererMemory(tab) {
  const { processInfo } = await tab.toBrowser("SystemInfo.getProcessInfo");
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const kibibytes = execFileSync("ps", ["-o", "rss=", "-p", ids.join()], { encoding: "utf8" }).trim().split(/\s+/);
  return Math.round(Math.max(...kibibytes.map(Number)) / 1024);
}

function report(readings) {
  const warm = readings.slice(WARM_UP_MINUTES);
  const third = Math.ceil(warm.length / 3);
  const mean = (some, key) => some.reduce((sum, reading) => sum + reading[key], 0) / some.length;
  const ends = (key) => [warm.slice(0, third), warm.slice(-third)].map((some) => mean(some, key));
  for (const key of ["heapMB", "nodes", "listeners", "rendererMB"]) {
    console.log(
      `${key}: ${ends(key)
        .map((value) => value.toFixed(1))
        .join(" to ")}`,
    );
  }

  const hasStopped = warm.some(
    ({ speed }, index) => speed === warm[index - 1]?.speed && speed === warm[index - 2]?.speed,
  );
  const isFlat = ["heapMB", "rendererMB"].map(ends).every(([early, late]) => late <= early * (1 + MOST_GROWTH));
  console.log(
    hasStopped ? "The page stopped following the rig." : isFlat ? "The memory is flat." : "The memory grows.",
  );
  if (hasStopped || !isFlat) process.exitCode = 1;
}
