import { mkdir, readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { causeOf } from "../../lib/errors";
import type { History } from "../../storage/history/history";
import { decodeSegment } from "../../storage/journal/segment";
import { repeat } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import { handOverFolder, isHandedOver } from "../../storage/history/hand-over";

const POLL_MS = 100;
/** How long an import is held back for the store to have its samples. They are safe in the journal either way. */
const LONGEST_WAIT_MS = 5000;

/** Takes in what `whirlwatch import` hands over. It goes to the history alone, and moves no live state. */
export async function startImports(
  { data, history, log }: { data: string; history: History; log: Logger },
  onStop: OnStop,
): Promise<void> {
  const folder = handOverFolder(data);
  await mkdir(folder, { recursive: true });
  let failure: string | undefined;

  onStop(
    repeat(POLL_MS, async (stopping) => {
      try {
        for (const name of (await readdir(folder)).filter(isHandedOver))
          await takeIn(join(folder, name), history, stopping);
        failure = undefined;
      } catch (error) {
        if (failure !== causeOf(error)) log.error(`cannot take an import from ${folder}: ${causeOf(error)}`);
        failure = causeOf(error);
      }
    }),
  );
}

async function takeIn(path: string, history: History, stopping: AbortSignal): Promise<void> {
  const before = history.state;
  // Live data has first call on the journal's room.
  if (stopping.aborted || before.problem || before.journalProblem || before.waitingBytes > before.capBytes / 100)
    return;
  const text = await readFile(path, "utf8");
  history.recordSamples(decodeSegment(text, path).samples);
  await history.synced();
  if (history.lostSamples > before.lostSamples) return;

  const isWaiting = (): boolean =>
    !stopping.aborted && history.state.waitingBytes > before.waitingBytes + text.length / 2;
  for (let waited = 0; isWaiting() && waited < LONGEST_WAIT_MS; waited += POLL_MS) await sleep(POLL_MS);
  await rm(path, { force: true });
}
