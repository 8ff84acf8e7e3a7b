import { availableParallelism } from "node:os";
import Tinypool from "tinypool";
import { packagePath } from "../../lib/paths";
import { SurfaceQueue } from "./surface-queue";

/** Two at least, since one is kept for ordinary live machines. */
const THREADS = Math.max(2, Math.min(4, availableParallelism() - 1));
/** A thread takes 20 MB, and most of a shift needs none. */
const IDLE_MS = 2000;

export interface SurfacePool extends Pick<SurfaceQueue, "surfaces" | "background"> {
  stop: () => Promise<void>;
}

/** Builds surfaces on other threads, so that a rod added on one rig delays no other machine's alarm. */
export function startSurfacePool(): SurfacePool {
  const pool = new Tinypool({
    filename: packagePath("dist/surface-worker.js"),
    minThreads: 1,
    maxThreads: THREADS,
    idleTimeout: IDLE_MS,
    resourceLimits: { maxYoungGenerationSizeMb: 6 },
  });
  const { surfaces, background } = new SurfaceQueue((job, signal) => pool.run(job, { signal }), THREADS);
  return { surfaces, background, stop: () => pool.destroy() };
}
