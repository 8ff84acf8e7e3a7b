import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { beforeEach } from "vitest";

const DEBIAN_POSTGRESQL = "/usr/lib/postgresql";
const versions = existsSync(DEBIAN_POSTGRESQL) ? readdirSync(DEBIAN_POSTGRESQL).sort().reverse() : [];
const FOLDERS = [
  ...versions.map((version) => join(DEBIAN_POSTGRESQL, version, "bin")),
  ...process.env.PATH.split(delimiter),
  "/usr/sbin",
];
const OTHER_NAMES = { chromium: ["chromium-browser", "google-chrome"] };

export function findProgram(name) {
  const paths = [name, ...(OTHER_NAMES[name] ?? [])].flatMap((each) => FOLDERS.map((folder) => join(folder, each)));
  return paths.find((path) => existsSync(path));
}

/** Skips the tests around it, with a message, unless each program is installed. */
export function needs(...programs) {
  const missing = programs.find((name) => !findProgram(name));
  if (missing) skipBecause(`${missing} is not installed`);
}

/** The same, unless a file system can be mounted, which takes root and more than a container usually allows. */
export function needsMounts() {
  const folder = mkdtempSync(join(tmpdir(), "whirlwatch-test-"));
  const canMount = spawnSync("mount", ["-t", "tmpfs", "tmpfs", folder]).status === 0;
  if (canMount) spawnSync("umount", [folder]);
  else skipBecause("this user may not mount a tmpfs");
  rmdirSync(folder);
}

export function skipBecause(reason) {
  beforeEach(({ skip, task }) => {
    if (process.env.WHIRLWATCH_NO_SKIPS) throw new Error(`this test may not be skipped, but ${reason}`);
    process.stderr.write(`skipped, as ${reason}: ${task.name}\n`);
    skip(reason);
  });
}
