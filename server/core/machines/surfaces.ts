import { LRUCache } from "lru-cache";
import { buildDeckSurface } from "../physics/drill/deck-surface";
import { buildRegionTable } from "../physics/drill/regions";
import { buildDrillSurface } from "../physics/drill/surface";
import { buildSawSurface } from "../physics/saw/surface";

const BUILDERS = { drill: buildDrillSurface, deck: buildDeckSurface, regions: buildRegionTable, saw: buildSawSurface };

export type Model = keyof typeof BUILDERS;
export type Order<M extends Model> = Parameters<(typeof BUILDERS)[M]>[0];
export type Surface<M extends Model = Model> = ReturnType<(typeof BUILDERS)[M]>;

export interface SurfaceJob<M extends Model = Model> {
  model: M;
  order: Order<M>;
}

/** Most pressing first: a live machine waits for it, will want it later, or something other than a live machine asks. */
export const URGENCIES = ["live", "ahead", "background"] as const;

export interface Demand {
  urgency: (typeof URGENCIES)[number];
  /** Says that it is no longer wanted. */
  signal?: AbortSignal;
}

/** Gives a frequency surface at once if it has it, and otherwise a promise of it. */
export type Surfaces = <M extends Model>(
  model: M,
  order: Order<M>,
  demand?: Demand,
) => Surface<M> | Promise<Surface<M>>;

export function buildSurface<M extends Model>({ model, order }: SurfaceJob<M>): Surface<M> {
  return BUILDERS[model](order as never) as Surface<M>;
}

export const keyOf = ({ model, order }: SurfaceJob): string => JSON.stringify([model, order]);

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

export function bothBuilt<A, B>(first: A | Promise<A>, second: B | Promise<B>): [A, B] | Promise<[A, B]> {
  return allBuilt<A | B>([first, second]) as [A, B] | Promise<[A, B]>;
}

/** A few hundred surfaces. One that a machine is using stays in memory whether or not the cache has it. */
const CACHED_BYTES = 8 * 2 ** 20;
/** Roughly what V8 spends on an object and on a number in it, and on a typed array besides its numbers. */
const BYTES = { object: 32, number: 24, typedArray: 200 };

/** By `keyOf`, so that machines of one make share their surfaces. */
export const surfaceCache = (bytes: number = CACHED_BYTES): LRUCache<string, Surface> =>
  new LRUCache({ maxSize: bytes, sizeCalculation: (surface, key) => key.length + bytesIn(surface) });

/** Builds on this thread. */
export function cachedSurfaces(): Surfaces {
  const cache = surfaceCache();
  return <M extends Model>(model: M, order: Order<M>) => {
    const key = keyOf({ model, order });
    let surface = cache.get(key);
    if (!surface) cache.set(key, (surface = buildSurface({ model, order })));
    return surface as Surface<M>;
  };
}

function bytesIn(data: unknown): number {
  if (data instanceof Float64Array) return BYTES.typedArray + data.byteLength;
  if (typeof data !== "object" || data === null) return BYTES.number;
  return Object.values(data).reduce<number>((bytes, part) => bytes + bytesIn(part), BYTES.object);
}
