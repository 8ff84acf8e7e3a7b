// Lets `npm start` and `npm test` work on a fresh clone, so it imports nothing that needs installing.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isCurrent = changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json");

if (!isCurrent || !existsSync("node_modules/next")) {
  console.log("Installing dependencies…");
  // No dependency needs its install script, and Prisma's would download an engine that is never used.
  const flags = ["--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  process.exitCode =
    spawnSync(process.execPath, [process.env.npm_execpath, "ci", ...flags], { stdio: "inherit" }).status ?? 1;
}
