import {
  keyOf,
  surfaceCache,
  URGENCIES,
  type Demand,
  type Model,
  type Order,
  type Surface,
  type SurfaceJob,
  type Surfaces,
} from "../../core/machines/surfaces";

/** Builds one surface. It stops if the signal says so. */
type Builder = (job: SurfaceJob, signal: AbortSignal) => Promise<Surface>;

/** `slow` takes long strings and replays, and `quick` all else. */
export type Lanes = Record<"quick" | "slow", { build: Builder; threads: number }>;

interface Build {
  key: string;
  job: SurfaceJob;
  /** Those who still want it. */
  demands: Set<Demand>;
  result: Promise<Surface>;
  resolve: (surface: Surface) => void;
  reject: (error: unknown) => void;
  /** Set while it runs. */
  running?: { abandon: AbortController; lane: keyof Lanes };
}

/** In metres. A longer string with no deck has tens of modes to solve, and may take seconds. */
const LONG_STRING = 50;
/** A build that nobody wants may run on for this long, since most end sooner and ending one costs its thread. */
const GRACE_MS = 1000;
const BACKGROUND: Demand = { urgency: "background" };

/**
 * Decides which surface is built next: what a live machine waits for comes first, and a short string before a long one.
 * Long strings and replays have threads of their own, so an ordinary machine does not wait for them. The queue is bounded
 * by those who ask, as each has one string and the next in it, and drops what it no longer wants.
 */
export class SurfaceQueue {
  private readonly cache = surfaceCache();
  private readonly builds = new Map<string, Build>();
  private isDue = false;

  constructor(private readonly lanes: Lanes) {}

  /** Waiting or running. */
  get size(): number {
    return this.builds.size;
  }

  readonly surfaces: Surfaces = <M extends Model>(model: M, order: Order<M>, demand: Demand = BACKGROUND) => {
    const key = keyOf({ model, order });
    return (this.cache.get(key) ?? this.enqueue(key, { model, order }, demand)) as Surface<M> | Promise<Surface<M>>;
  };

  /** For replays, whose machines are not live however they ask. */
  readonly background: Surfaces = (model, order, demand) => this.surfaces(model, order, { ...demand, ...BACKGROUND });

  private enqueue(key: string, job: SurfaceJob, demand: Demand): Promise<Surface> {
    const build = this.builds.get(key) ?? buildOf(key, job);
    this.builds.set(key, build);
    if (!build.demands.has(demand)) {
      build.demands.add(demand);
      const withdraw = (): void => this.withdraw(build, demand);
      const forget = (): void => demand.signal?.removeEventListener("abort", withdraw);
      demand.signal?.addEventListener("abort", withdraw);
      build.result.then(forget, forget);
    }
    this.schedule();
    return build.result;
  }

  private withdraw(build: Build, demand: Demand): void {
    build.demands.delete(demand);
    if (build.demands.size > 0) return;
    const drop = (): void => {
      if (build.demands.size > 0 || this.builds.get(build.key) !== build) return;
      build.running?.abandon.abort();
      this.finish(build).reject(new Error("it is no longer wanted"));
    };
    if (build.running) setTimeout(drop, GRACE_MS).unref();
    else drop();
  }

  /** Later, so that all that is asked for and dropped in one turn is known first. */
  private schedule(): void {
    if (this.isDue) return;
    this.isDue = true;
    setImmediate(() => {
      this.isDue = false;
      for (let next = this.next(); next; next = this.next()) this.run(next);
    });
  }

  private next(): Build | undefined {
    const all = [...this.builds.values()];
    const hasRoom = (lane: keyof Lanes): boolean =>
      all.filter(({ running }) => running?.lane === lane).length < this.lanes[lane].threads;
    const room = { quick: hasRoom("quick"), slow: hasRoom("slow") };
    return all
      .filter((build) => !build.running && room[laneOf(build)])
      .sort((a, b) => urgencyOf(a) - urgencyOf(b) || effortOf(a.job) - effortOf(b.job))[0];
  }

  private run(build: Build): void {
    build.running = { abandon: new AbortController(), lane: laneOf(build) };
    this.lanes[build.running.lane].build(build.job, build.running.abandon.signal).then(
      (surface) => {
        this.cache.set(build.key, surface);
        this.finish(build).resolve(surface);
      },
      (error: unknown) => this.finish(build).reject(error),
    );
  }

  private finish(build: Build): Build {
    if (this.builds.get(build.key) === build) this.builds.delete(build.key);
    this.schedule();
    return build;
  }
}

function buildOf(key: string, job: SurfaceJob): Build {
  const settlers: Pick<Build, "resolve" | "reject"> = { resolve: () => undefined, reject: () => undefined };
  const result = new Promise<Surface>((resolve, reject) => Object.assign(settlers, { resolve, reject }));
  return { key, job, demands: new Set(), result, ...settlers };
}

function urgencyOf({ demands }: Build): number {
  let most: number = URGENCIES.length;
  for (const { urgency } of demands) most = Math.min(most, URGENCIES.indexOf(urgency));
  return most;
}

/** The length of a long string, and 0 for all that is quick. */
function effortOf({ order }: SurfaceJob): number {
  return "reach" in order && order.beam.length > LONG_STRING ? order.beam.length : 0;
}

const laneOf = (build: Build): keyof Lanes =>
  URGENCIES[urgencyOf(build)] === "background" || effortOf(build.job) > 0 ? "slow" : "quick";
