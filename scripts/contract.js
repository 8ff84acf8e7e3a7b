// Adds what is new to the contract's snapshots. It takes nothing out of them without `--break`.
// It also makes the types of the dashboard's requests.
import { writeFileSync } from "node:fs";
import { API_TYPES, apiTypesOf } from "../test/contract/api-types.ts";
import { compareContract, describeServer } from "../test/contract/contract.ts";

const mayBreak = process.argv.includes("--break");

const described = await describeServer();
writeFileSync(API_TYPES, await apiTypesOf(described.openApi));

for (const { path, lines, broken, added } of compareContract(described)) {
  const kept = mayBreak ? lines : [...lines, ...broken].sort();
  writeFileSync(path, kept.map((line) => `${line}\n`).join(""));
  console.log(`${path}: ${added.length} added, ${broken.length} broken`);
  for (const line of broken) console.log(`  no longer true: ${line}`);
  if (broken.length > 0 && !mayBreak) process.exitCode = 1;
}

if (process.exitCode) {
  console.error("\nUndo each break. If no user's program can notice it, accept it with: npm run contract -- --break");
}
