// Measures `check` on a long simulated recording: node bench/long-recording.js [MEGABYTES] [ORDER…], after a build.
// The file is written to the temporary folder, and removed afterwards.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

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

const [megabytes = "1000", ...chosen] = process.argv.slice(2);
const rowCount = ROWS_A_WRITE * Math.ceil((Number(megabytes) * 1e6) / rowAt(0).length / ROWS_A_WRITE);
const folder = mkdtempSync(join(tmpdir(), "whirlwatch-bench-"));
try {
  console.table((chosen.length > 0 ? chosen : Object.keys(ORDERS)).map(measure));
} finally {
  rmSync(folder, { recursive: true });
}

function measure(order) {
  const path = join(folder, "recording.csv");
  writeFileSync(path, "time,Rotary speed (rpm),Pulldown (kN),Torque (kN.m),Depth (m)\n");
  for (let first = 0; first < rowCount; first += ROWS_A_WRITE) {
    const rows = Array.from({ length: ROWS_A_WRITE }, (_, index) => rowAt(ORDERS[order](first + index, rowCount)));
    appendFileSync(path, rows.join(""));
  }

  const command = ["dist/whirlwatch.js", "check", path, "--machine", "bench/plain-rig.yaml", "--json"];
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
    order,
    MB: Math.round(statSync(path).size / 1e6),
    rows,
    alarms: alarms.length,
    "peak MB": Math.round((maxRSS * 1024) / 1e6),
    seconds: Math.round((Date.now() - started) / 1000),
    "rows per CPU second": Math.round(rows / ((userCPUTime + systemCPUTime) / 1e6)),
    "progress lines": stderr.match(/: \d+ %$/gm)?.length ?? 0,
  };
}

/** The speed sweeps through the rig's critical zone and back about once an hour. */
function rowAt(index) {
  const seconds = index / ROWS_A_SECOND;
  const time = new Date(START + 1000 * seconds).toISOString();
  const speed = 65 + 33 * Math.sin(seconds / 600);
  const feed = 180 + 20 * Math.sin(seconds / 47);
  const torque = 5 + 0.2 * Math.sin(seconds / 3);
  return `${time},${speed.toFixed(2)},${feed.toFixed(2)},${torque.toFixed(2)},${(10 + ((seconds / 900) % 4)).toFixed(2)}\n`;
}
