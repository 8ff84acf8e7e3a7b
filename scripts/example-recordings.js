// Makes the rigs' and the saws' example recordings afresh: npm run examples
import { execFileSync } from "node:child_process";

// At these rates the files stay small. Only the parametric one is fast enough to show the bit's pulse.
const RECORDINGS = [
  ["simulated-hole", "rig-1", "no-advice", 1],
  ["simulated-rod-changes", "hammer-rig", "normal", 1],
  ["simulated-parametric", "rig-1", "parametric", 8],
  ["simulated-hot-blade", "saw-1", "overheating", 1],
];

for (const [name, machine, scenario, rate] of RECORDINGS) {
  const flags = ["--scenario", scenario, "--rate", String(rate), "--out", `examples/recordings/${name}.csv`];
  execFileSync(process.execPath, ["dist/whirlwatch.js", "simulate", `examples/machines/${machine}.yaml`, ...flags], {
    stdio: "inherit",
  });
}
