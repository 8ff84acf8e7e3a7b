import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** Linux counts a process's time in hundredths of a second. */
const TICKS_A_SECOND = 100;
const LONGEST_START_MS = 120_000;

const running = new Set();
const scratch = mkdtempSync(join(tmpdir(), "whirlwatch-bench-"));
process.on("exit", () => {
  for (const child of running) child.kill("SIGKILL");
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

/** It is removed when the benchmark ends, however that happens. */
export const scratchFolder = () => mkdtempSync(join(scratch, "part-"));

/** Starts a program that ends with the benchmark at the latest, and waits until `isUp` says so of its output. */
export async function launch(program, args, isUp, options = {}) {
  // Debian keeps mosquitto in sbin, which is not on every user's path.
  const child = spawn(program, args, { env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` }, ...options });
  await once(child, "spawn").catch(() => Promise.reject(new Error(`${program} is not installed`)));
  running.add(child);
  const closed = once(child, "close").then(() => running.delete(child));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output = output.slice(-4000) + text));

  for (const giveUpAt = Date.now() + LONGEST_START_MS; !(await isUp(output)); await sleep(20)) {
    if (!running.has(child) || Date.now() > giveUpAt) throw new Error(`${program} did not start:\n${output}`);
  }
  return {
    output: () => output,
    pid: child.pid,
    cpuSeconds: () => cpuSecondsOf(child.pid),
    megabytes: () => memoryOf(child.pid, "VmRSS"),
    peakMegabytes: () => memoryOf(child.pid, "VmHWM"),
    signal: (name) => child.kill(name),
    stop: (signal) => (child.kill(signal), closed),
  };
}

/** User and system time, of all its threads. */
export function cpuSecondsOf(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  return (Number(fields[11]) + Number(fields[12])) / TICKS_A_SECOND;
}

function memoryOf(pid, field) {
  const [, kibibytes] = new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"));
  return (kibibytes * 1024) / 1e6;
}
