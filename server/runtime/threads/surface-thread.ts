import Tinypool from "tinypool";
import { packagePath } from "../../lib/paths";
import { cachedSurfaces, type Surfaces } from "../../core/machines/surfaces";

/** Builds surfaces on a thread of their own, so that a rod added on one rig delays no other machine's alarm. */
export function startSurfaceThread(): { surfaces: Surfaces; stop: () => Promise<void> } {
  const pool = new Tinypool({ filename: packagePath("dist/surface-worker.js"), minThreads: 1, maxThreads: 1 });
  return { surfaces: cachedSurfaces((job) => pool.run(job)), stop: () => pool.destroy() };
}
