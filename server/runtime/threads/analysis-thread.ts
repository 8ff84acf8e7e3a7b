import Tinypool from "tinypool";
import type { Analyser } from "../../core/machines/vibration/analysis";
import { packagePath } from "../../lib/paths";
import type { OnStop } from "../../lib/stops";

/** Analyses windows on a thread of their own. Each machine has one window in hand at most, so they take turns. */
export function startAnalysisThread(onStop: OnStop): Analyser {
  let pool: Tinypool | undefined;
  onStop(() => pool?.destroy());
  return (job) => {
    // Most fleets send no waveform, and need no thread.
    pool ??= new Tinypool({ filename: packagePath("dist/analysis-worker.js"), minThreads: 1, maxThreads: 1 });
    return pool.run(job);
  };
}
