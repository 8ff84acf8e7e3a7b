import { access, mkdir, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { causeOf, InputError } from "../../lib/errors";
import { CommitDraft } from "../journal/commit";
import { SEGMENT_HEADER } from "../journal/segment";
import { ORIGIN, unpackBatches, type PackedRows } from "../packed-rows";

/** Where an import leaves its samples for a running server, as files in the journal's format. */
export const handOverFolder = (data: string): string => join(data, "imports");
export const isHandedOver = (name: string): boolean => name.endsWith(".log");

const POLL_MS = 25;
const PATIENCE_MS = 60_000;

/** Resolves once the server that runs on this data folder has taken the samples, which it shows by removing the file. */
export async function handOver(data: string, rows: PackedRows, patienceMs: number = PATIENCE_MS): Promise<void> {
  const draft = join(handOverFolder(data), crypto.randomUUID());
  const path = `${draft}.log`;
  const commit = new CommitDraft();
  for (const { machine, batch } of unpackBatches(rows)) commit.addRows(machine, batch, ORIGIN.imported);
  try {
    await mkdir(handOverFolder(data), { recursive: true });
    await writeFile(draft, [SEGMENT_HEADER, commit.finish()]);
    await rename(draft, path);
  } catch (error) {
    throw new InputError(`cannot leave samples for the server in ${handOverFolder(data)}: ${causeOf(error)}`);
  }

  for (let waited = 0; await exists(path); waited += POLL_MS) {
    if (waited >= patienceMs) {
      await rm(path, { force: true });
      throw new InputError(
        `${data} is in use, and no server takes the samples: its history is behind, or another import holds the folder. ` +
          "Run the import again later; what it has stored will not be doubled.",
      );
    }
    await sleep(POLL_MS);
  }
}

const exists = (path: string): Promise<boolean> =>
  access(path).then(
    () => true,
    () => false,
  );
