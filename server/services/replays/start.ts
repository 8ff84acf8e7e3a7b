import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { Logger } from "pino";
import type { OnStop } from "../../lib/stops";
import { makeFolderIfRoom } from "../../storage/full-disk";
import type { BackTest } from "./back-test";
import { loadExamples, type Examples } from "./examples";
import { Jobs } from "./jobs";
import type { Replay } from "./replay";
import type { Threads } from "./run";
import { Uploads } from "./uploads";

export interface Replays {
  uploads: Uploads;
  examples: Examples;
  prepared: Jobs<Replay>;
  backTests: Jobs<BackTest>;
  threads: Threads;
  scratch: string;
}

/** Nothing of a replay outlasts the server, so its folder is emptied at the stop, and at the start after a crash. */
export async function startReplays(
  { data, log, threads }: { data: string; log: Logger; threads: Threads },
  onStop: OnStop,
): Promise<Replays> {
  const scratch = join(data, "replay-scratch");
  const clear = (): Promise<void> => rm(scratch, { recursive: true, force: true });
  await clear();
  await makeFolderIfRoom(scratch);
  onStop(clear);

  const prepared = new Jobs<Replay>({ most: 4, log, release: (replay) => replay.release() });
  const backTests = new Jobs<BackTest>({ most: 2, log });
  onStop(() => Promise.all([prepared.stop(), backTests.stop()]));
  return { uploads: new Uploads(scratch), examples: await loadExamples(), prepared, backTests, threads, scratch };
}
