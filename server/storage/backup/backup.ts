import { existsSync } from "node:fs";
import { mkdtemp, readFile, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { causeOf, codeOf, InputError } from "../../lib/errors";
import { syncFolder } from "../../lib/syncing";
import type { Clock } from "../../lib/time";
import { requireUsableData } from "../data-folder";
import { isQuarantined, journalPath, namesIn } from "../journal/journal-files";
import { recordsPath } from "../records/database";
import { copyRecords } from "../records/sqlite-file";
import { DATABASE, databasePath, PARTS } from "../series/duckdb/layout";
import { partFiles } from "../series/duckdb/parts";
import { holdingStore, keepingParts } from "./hold";
import { MANIFEST, manifestOf, type Manifest } from "./manifest";
import { ZipWriter } from "./zip-writer";

interface Order {
  data: string;
  file: string;
  clock: Clock;
  signal: AbortSignal;
}

/** Writes a backup of a data folder, whether a server runs on it or not. The file appears whole or not at all. */
export async function backUp(order: Order): Promise<Manifest> {
  const { data, file, signal } = order;
  if (!existsSync(recordsPath(data)) && !existsSync(databasePath(data))) {
    throw new InputError(`--data: ${data} has neither records.sqlite nor ${DATABASE}, so there is nothing to back up`);
  }
  if (existsSync(file)) throw new InputError(`${file} exists already, and a backup overwrites nothing`);
  await requireUsableData(data);

  let scratch: string | undefined;
  try {
    // Only its owner can enter it.
    scratch = await mkdtemp(`${file}.unfinished-`);
    const draft = join(scratch, "backup.zip");
    const manifest = await fill(new ZipWriter(draft, signal), scratch, order);
    await rename(draft, file);
    await syncFolder(dirname(file));
    return manifest;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot back up ${data} to ${file}: ${signal.aborted ? "it was stopped" : causeOf(error)}`);
  } finally {
    if (scratch !== undefined) await rm(scratch, { recursive: true, force: true });
  }
}

async function fill(zip: ZipWriter, scratch: string, { data, clock, signal }: Order): Promise<Manifest> {
  const time = clock();
  if (existsSync(recordsPath(data))) {
    await copyRecords(recordsPath(data), recordsPath(scratch));
    await zip.addFile("records.sqlite", recordsPath(scratch));
  }

  let parts: string[] = [];
  async function addWhatChanges(): Promise<void> {
    await addJournal(zip, data);
    for (const name of [DATABASE, `${DATABASE}.wal`]) {
      if (existsSync(join(data, name))) await zip.addFile(name, join(data, name));
    }
    parts = await partFiles(data);
  }
  // The parts are nearly all of the bytes, and never change, so the store can go on while they are read.
  async function addHistory(): Promise<void> {
    await holdingStore(data, addWhatChanges, signal);
    for (const name of parts) await zip.addFile(`${PARTS}/${name}`, join(data, PARTS, name));
  }
  await keepingParts(data, addHistory, signal);

  const manifest = manifestOf([...zip.names], time);
  await zip.addBytes(MANIFEST, Buffer.from(JSON.stringify(manifest, null, 2)));
  await zip.end();
  return manifest;
}

/** A file that has gone meanwhile is in the store. One that is being written may end in half a commit, as after a crash. */
async function addJournal(zip: ZipWriter, data: string): Promise<void> {
  const names = await namesIn(journalPath(data));
  for (const name of names.filter((each) => isQuarantined(each) || /^(receipts|\d{12}\.log)[\w.]*$/.test(each))) {
    const bytes = await readFile(join(journalPath(data), name)).catch(unlessGone);
    if (bytes) await zip.addBytes(`journal/${name}`, bytes);
  }
}

function unlessGone(error: unknown): undefined {
  if (codeOf(error) !== "ENOENT") throw error;
}
