import { LRUCache } from "lru-cache";
import { buildDeckSurface } from "../physics/drill/deck-surface";
import { buildDrillSurface } from "../physics/drill/surface";
import { buildSawSurface } from "../physics/saw/surface";

const BUILDERS = { drill: buildDrillSurface, deck: buildDeckSurface, saw: buildSawSurface };

export type Model = keyof typeof BUILDERS;
export type Order<M extends Model> = Parameters<(typeof BUILDERS)[M]>[0];
export type Surface<M extends Model> = ReturnType<(typeof BUILDERS)[M]>;

export interface SurfaceJob<M extends Model = Model> {
  model: M;
  order: Order<M>;
}

/** Gives a frequency surface at once if it has it, and otherwise a promise of it. */
export type Surfaces = <M extends Model>(model: M, order: Order<M>) => Surface<M> | Promise<Surface<M>>;

export function buildSurface<M extends Model>({ model, order }: SurfaceJob<M>): Surface<M> {
  return BUILDERS[model](order as never) as Surface<M>;
}

/** These wait only for what is not built yet, so that a run with no second thread never has to. */
export function whenBuilt<Built, Made>(
  built: Built | Promise<Built>,
  make: (ready: Built) => Made,
): Made | Promise<Made> {
  return built instanceof Promise ? built.then(make) : make(built);
}

export function allBuilt<Built>(all: (Built | Promise<Built>)[]): Built[] | Promise<Built[]> {
  return all.some((each) => each instanceof Promise) ? Promise.all(all) : (all as Built[]);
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
