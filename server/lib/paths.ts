import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The package names itself, since this module's depth differs between the source and the bundle. */
const ROOT = dirname(createRequire(import.meta.url).resolve("whirlwatch/package.json"));

/** A file that ships with the package. */
export function packagePath(relative: string): string {
  return join(ROOT, relative);
}

export const VERSION = (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version;
