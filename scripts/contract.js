// Adds what is new to the contract's snapshots. It takes nothing out of them without `--break`.
import { writeFileSync } from "node:fs";
import { compareContract } from "../test/contract/contract.ts";

const mayBreak = process.argv.includes("--break");

for (const { path, lines, broken, added } of await compareContract()) {
  const kept = mayBreak ? lines : [...lines, ...broken].sort();
  writeFileSync(path, kept.map((line) => `${line}\n`).join(""));
  console.log(`${path}: ${added.length} added, ${broken.length} broken`);
  for (const line of broken) console.log(`  no longer true: ${line}`);
  if (broken.length > 0 && !mayBreak) process.exitCode = 1;
}

if (process.exitCode) {
  console.error("\nUndo each break. If no user's program can notice it, accept it with: npm run contract -- --break");
}
