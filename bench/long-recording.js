// Measures `check` on a long simulated recording: node bench/long-recording.js [MEGABYTES] [ORDER…], after a build.
// --beside PATH also runs another build's whirlwatch.js, on the rig without its deck, which an early build refuses.
// The file is written to the temporary folder, and removed afterwards.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

const RIG = "bench/rig.yaml";
const START = Date.UTC(2026, 0, 1);
const ROWS_A_SECOND = 10;
const ROWS_A_WRITE = 10_000;
/** A prime that divides no count of rows here, so that stepping by it visits each row once. */
const STRIDE = 104_729;
const ORDERS = {
  "oldest-first": (index) => index,
  "newest-first": (index, rows) => rows - 1 - index,
  shuffled: (index, rows) => (index * STRIDE) % rows,
};
const REPORT_USAGE = 'process.on("exit",()=>console.error("usage",JSON.stringify(process.resourceUsage())))';

const { values: flags, positionals } = parseArgs({ options: { beside: { type: "string" } }, allowPositionals: true });
const [megabytes = "1000", ...chosen] = positionals;
const rowCount = ROWS_A_WRITE * Math.ceil((Number(megabytes) * 1e6) / rowAt(0).length / ROWS_A_WRITE);
const folder = mkdtempSync(join(tmpdir(), "whirlwatch-bench-"));
try {
  console.table((chosen.length > 0 ? chosen : Object.keys(ORDERS)).flatMap(measureOrder));
} finally {
  rmSync(folder, { recursive: true });
}

function measureOrder(order) {
  const path = join(folder, "recording.csv");
  writeFileSync(path, "time,Rotary speed (rpm),Pulldown (kN),Torque (kN.m),Depth (m)\n");
  for (let first = 0; first < rowCount; first += ROWS_A_WRITE) {
    const rows = Array.from({ length: ROWS_A_WRITE }, (_, index) => rowAt(ORDERS[order](first + index, rowCount)));
    appendFileSync(path, rows.join(""));
  }

  const ours = { order, ...measure("dist/whirlwatch.js", RIG, path) };
  if (!flags.beside) return [ours];
  const withoutDeck = join(folder, "rig.yaml");
  writeFileSync(withoutDeck, readFileSync(RIG, "utf8").replace(/^ +deck:.*\n/m, ""));
  return [ours, { order: `${order}, other build`, ...measure(flags.beside, withoutDeck, path) }];
}

function measure(build, machine, path) {
  const command = [build, "check", path, "--machine", machine, "--json"];
  const started = Date.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", `data:text/javascript,${REPORT_USAGE}`, ...command],
    {
      encoding: "utf8",
      maxBuffer: 1 << 28,
    },
  );
  if (status !== 0) throw new Error(stderr);
  const { rows, alarms } = JSON.parse(stdout);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(/^usage (.*)/m.exec(stderr)[1]);
  return {
    MB: Math.round(statSync(path).size / 1e6),
    rows,
    alarms: alarms.length,
    "peak MB": Math.round((maxRSS * 1024) / 1e6),
    seconds: Math.round((Date.now() - started) / 1000),
    "rows per CPU second": Math.round(rows / ((userCPUTime + systemCPUTime) / 1e6)),
    "progress lines": stderr.match(/: \d+ %$/gm)?.length ?? 0,
  };
}

/** The speed sweeps up and down about once an hour, and so meets the critical zone near the bottom of some holes. */
function rowAt(index) {
  const seconds = index / ROWS_A_SECOND;
  const time = new Date(START + 1000 * seconds).toISOString();
  const speed = 65 + 33 * Math.sin(seconds / 600);
  const feed = 180 + 20 * Math.sin(seconds / 47);
  const torque = 5 + 0.2 * Math.sin(seconds / 3);
  return `${time},${speed.toFixed(2)},${feed.toFixed(2)},${torque.toFixed(2)},${depthAt(seconds).toFixed(2)}\n`;
}

/** One hole after another: 21 m at 1.5 cm/s, and then out at 0.21 m/s. */
function depthAt(seconds) {
  const inHole = seconds % 1500;
  return inHole < 1400 ? 0.015 * inHole : 0.21 * (1500 - inHole);
}
