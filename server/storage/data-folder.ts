import { createReadStream, existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { InputError, newerFormat } from "../lib/errors";
import { handOverFolder } from "./history/hand-over";
import { journalPath } from "./journal/journal-files";
import { decodeSegment, FORMAT as JOURNAL_FORMAT, LONGEST_HEADER, statedFormat } from "./journal/segment";
import { recordsPath } from "./records/database";
import { migrationNames } from "./records/migrations";
import { recordsFormat } from "./records/sqlite-file";
import { storeFormat } from "./series/duckdb/database";
import { databasePath, FORMAT } from "./series/duckdb/layout";

/** It is in a data folder while a restore moves files in and out. */
export const UNFINISHED_RESTORE = "restore-unfinished";

/**
 * Refuses a data folder that is half restored, or has anything in a later format than this release knows. It comes
 * before any part opens its own file, and so upgrades it. A file that cannot be read is left for its part to report.
 */
export async function requireUsableData(data: string): Promise<void> {
  if (existsSync(join(data, UNFINISHED_RESTORE))) {
    throw new InputError(`a restore into ${data} was cut short. Run it again, with --replace.`);
  }
  const formats = [
    [recordsPath(data), await recordsFormat(recordsPath(data)).catch(() => 0), (await migrationNames()).length],
    [databasePath(data), await storeFormat(data).catch(() => 0), FORMAT],
  ] as const;
  for (const [path, found, known] of formats) if (found > known) throw newerFormat(path, found, known);

  for (const folder of [journalPath(data), handOverFolder(data)]) {
    for (const name of (await readdir(folder).catch(() => [])).filter((each) => each.endsWith(".log"))) {
      const path = join(folder, name);
      const header = await buffer(createReadStream(path, { end: LONGEST_HEADER })).catch(() => Buffer.alloc(0));
      if (statedFormat(header) > JOURNAL_FORMAT) decodeSegment(await readFile(path), path);
    }
  }
}
