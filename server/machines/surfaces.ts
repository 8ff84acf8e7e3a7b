import { LRUCache } from "lru-cache";
import { buildDrillSurface } from "../physics/drill/surface";
import { buildSawSurface } from "../physics/saw/surface";

const BUILDERS = { drill: buildDrillSurface, saw: buildSawSurface };

export type Model = keyof typeof BUILDERS;
export type Order<M extends Model> = Parameters<(typeof BUILDERS)[M]>[0];
export type Surface<M extends Model> = ReturnType<(typeof BUILDERS)[M]>;

export interface SurfaceJob {
  model: Model;
  order: Order<Model>;
}

/** Gives a frequency surface at once if it has it, and otherwise a promise of it. */
export type Surfaces = <M extends Model>(model: M, order: Order<M>) => Surface<M> | Promise<Surface<M>>;

export function buildSurface({ model, order }: SurfaceJob): Surface<Model> {
  return BUILDERS[model](order as never);
}

const CACHED_SURFACES = 2000;

/** Machines of one make share their surfaces. `build` decides on which thread the work is done. */
export function cachedSurfaces(
  build: (job: SurfaceJob) => Surface<Model> | Promise<Surface<Model>> = buildSurface,
): Surfaces {
  const cache = new LRUCache<string, Surface<Model> | Promise<Surface<Model>>>({ max: CACHED_SURFACES });
  return <M extends Model>(model: M, order: Order<M>) => {
    const key = JSON.stringify([model, order]);
    let surface = cache.get(key);
    if (!surface) {
      surface = build({ model, order });
      cache.set(key, surface);
      if (surface instanceof Promise) {
        surface.then(
          (built) => cache.set(key, built),
          () => cache.delete(key),
        );
      }
    }
    return surface as Surface<M> | Promise<Surface<M>>;
  };
}
