import { existsSync, readdirSync } from "node:fs";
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

export function skipBecause(reason) {
  beforeEach(({ skip, task }) => {
    if (process.env.WHIRLWATCH_NO_SKIPS) throw new Error(`this test may not be skipped, but ${reason}`);
    process.stderr.write(`skipped, as ${reason}: ${task.name}\n`);
    skip(reason);
  });
}
