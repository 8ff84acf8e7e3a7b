import { execFile, spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { blocksOf } from "../support/manual";
import { skipBecause } from "../support/needs";
import { scratchFolder } from "../support/scratch";

const run = async (cwd, [program, ...args], env = process.env) =>
  (await promisify(execFile)(program, args, { cwd, env })).stdout;

/** From git, npm builds the last commit afresh, which takes minutes. */
const fromGit = process.env.WHIRLWATCH_TEST_INSTALL === "git";

const OFFLINE = ["unshare", "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"];
if (spawnSync(OFFLINE[0], [...OFFLINE.slice(1), "true"]).status !== 0)
  skipBecause("the network cannot be taken away, which needs root, unshare and ip");

async function tarball() {
  const folder = scratchFolder();
  const packed = await run(".", ["npm", "pack", "--ignore-scripts", "--json", "--pack-destination", folder]);
  return join(folder, JSON.parse(packed)[0].filename);
}

test("installed in an empty folder, it works read-only and offline", { timeout: 900_000 }, async () => {
  const [script] = blocksOf("docs/library.md", "js");
  const folder = scratchFolder({ "package.json": '{ "type": "module" }', "script.js": script });
  const source = fromGit
    ? `git+${pathToFileURL(".").href}#${await run(".", ["git", "rev-parse", "HEAD"])}`
    : await tarball();
  await run(folder, ["npm", "install", "--no-audit", "--no-fund", source.trim()]);

  // With no install script, nothing can be compiled or downloaded.
  const { packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
  expect(Object.keys(packages).filter((name) => packages[name].hasInstallScript)).toEqual([]);
  expect(existsSync(join(folder, "node_modules/whirlwatch/dist/machine.schema.json"))).toBe(true);

  copyFileSync("test/package/watch-demo.js", join(folder, "watch-demo.js"));
  writeFileSync(join(folder, "typed.ts"), `${script}\n// @ts-expect-error\nblade.criticalRpm({ rpm: "fast" });`);
  await run(folder, ["chmod", "-R", "a+rX,a-w", "."]);
  onTestFinished(() => run(folder, ["chmod", "-R", "u+w", "."]));
  const home = scratchFolder();
  chmodSync(home, 0o777);
  const newcomer = { PATH: process.env.PATH, HOME: home, TMPDIR: home, npm_config_update_notifier: "false" };

  const strictly = ["--noEmit", "--strict", "--module", "nodenext", "--skipDefaultLibCheck"];
  const [seen, printed] = await Promise.all([
    run(folder, [...OFFLINE, process.execPath, "watch-demo.js"], newcomer),
    run(folder, [process.execPath, "script.js"]),
    run(folder, [process.execPath, resolve("node_modules/typescript/bin/tsc"), ...strictly, "typed.ts"]),
  ]);
  expect(JSON.parse(seen)).toMatchObject({ script: 200, map: 200, alarm: { state: "unacknowledged" }, problems: [] });
  expect([printed]).toEqual(blocksOf("docs/library.md", "text"));
});
