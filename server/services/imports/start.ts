import { readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { causeOf } from "../../lib/errors";
import { repeat } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import { makeFolderIfRoom } from "../../storage/full-disk";
import { handOverFolder, isHandedOver } from "../../storage/history/hand-over";
import type { History } from "../../storage/history/history";
import { namesIn } from "../../storage/journal/journal-files";
import { contentsOf } from "../../storage/journal/sample-queue";
import { decodeSegment } from "../../storage/journal/segment";
import { unpackBatches } from "../../storage/packed-rows";

const POLL_MS = 100;
/** How long an import is held back for the store to have its samples. They are safe in the journal either way. */
const LONGEST_WAIT_MS = 5000;

/** Takes in what `whirlwatch import` hands over. It goes to the history alone, and moves no live state. */
export async function startImports(
  { data, history, log }: { data: string; history: History; log: Logger },
  onStop: OnStop,
): Promise<void> {
  const folder = handOverFolder(data);
  await makeFolderIfRoom(folder);
  let failure: string | undefined;

  onStop(
    repeat(POLL_MS, async (stopping) => {
      try {
        for (const name of (await namesIn(folder)).filter(isHandedOver))
          await journalHandOver(join(folder, name), history, stopping);
        failure = undefined;
      } catch (error) {
        if (failure !== causeOf(error)) log.error(`cannot take an import from ${folder}: ${causeOf(error)}`);
        failure = causeOf(error);
      }
    }),
  );
}

async function journalHandOver(path: string, history: History, stopping: AbortSignal): Promise<void> {
  const before = history.state;
  // Live data has first call on the journal's room.
  if (stopping.aborted || before.problem || before.journalProblem || before.waitingBytes > before.capBytes / 100)
    return;
  const bytes = await readFile(path);
  const { rows, damage } = contentsOf(decodeSegment(bytes, path));
  if (damage) {
    // A crash left it: an import that still runs has just written its file. No import was told that these are stored.
    await rename(path, `${path}.damaged`);
    throw new Error(`${path} was damaged, and is set aside. Run its import again`);
  }
  for (const { machine, batch } of unpackBatches(Buffer.concat(rows))) history.recordImported(machine, batch);
  await history.synced();
  if (history.lostSamples > before.lostSamples) return;

  const isWaiting = (): boolean =>
    !stopping.aborted && history.state.waitingBytes > before.waitingBytes + bytes.length / 2;
  for (let waited = 0; isWaiting() && waited < LONGEST_WAIT_MS; waited += POLL_MS) await sleep(POLL_MS);
  await rm(path, { force: true });
}
