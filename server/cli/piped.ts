import { createReadStream } from "node:fs";
import { mkdtemp, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { causeOf, InputError } from "../lib/errors";

/** A recording is read more than once, so one that comes through a pipe is kept in a file meanwhile. */
export async function asFile(path: string, use: (file: string) => Promise<void>): Promise<void> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isFIFO()) return use(path);

  const folder = await mkdtemp(join(tmpdir(), "whirlwatch-piped-"));
  const copy = join(folder, "recording");
  try {
    await writeFile(copy, createReadStream(path)).catch((error: unknown) => {
      throw new InputError(`cannot keep ${path} in ${tmpdir()}: ${causeOf(error)}`);
    });
    await use(copy);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
