import { availableParallelism } from "node:os";
import Tinypool from "tinypool";
import { packagePath } from "../../lib/paths";
import { SurfaceQueue, type Lanes } from "./surface-queue";

/** One core is left for judging. */
const QUICK_THREADS = Math.max(1, Math.min(3, availableParallelism() - 1));
/** A thread takes 30 MB, and its first builds take several times as long as the later ones. */
const IDLE_MS = 60_000;

export interface SurfacePool extends Pick<SurfaceQueue, "surfaces" | "background"> {
  stop: () => Promise<void>;
}

/** Builds surfaces on other threads, so that a rod added on one rig delays no other machine's alarm. */
export function startSurfacePool(): SurfacePool {
  const pools: Tinypool[] = [];
  function laneOf(threads: number): Lanes["quick"] {
    const pool = new Tinypool({
      filename: packagePath("dist/surface-worker.js"),
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: IDLE_MS,
      resourceLimits: { maxYoungGenerationSizeMb: 6 },
    });
    pools.push(pool);
    return { threads, build: (job, signal) => pool.run(job, { signal }) };
  }
  const { surfaces, background } = new SurfaceQueue({ quick: laneOf(QUICK_THREADS), slow: laneOf(1) });
  async function stop(): Promise<void> {
    await Promise.all(pools.map((pool) => pool.destroy()));
  }
  return { surfaces, background, stop };
}
