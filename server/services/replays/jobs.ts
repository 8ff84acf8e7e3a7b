import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import { AmbiguityError, type Ambiguity } from "../../inputs/recordings/ambiguity";
import { causeOf, InputError } from "../../lib/errors";

const IDLE_MS = 12 * 3_600_000;

interface Progress {
  stage: string;
  share: number;
}

/** What a piece of long work is given. */
export interface Work {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

export type JobState<Result> =
  | ({ state: "working" } & Progress)
  | { state: "failed"; error: string; doubts: Ambiguity[] }
  | { state: "ready"; result: Result };

interface Job<Result> {
  current: JobState<Result>;
  end: () => Promise<void>;
}

interface JobsOptions<Result> {
  /** One more ends the one that has gone longest without being looked at. */
  most: number;
  log: Logger;
  release?: (result: Result) => Promise<void>;
}

/** Work that outlasts a request, and its results. */
export class Jobs<Result> {
  private readonly jobs: LRUCache<string, Job<Result>>;
  private readonly ending = new Set<Promise<void>>();

  constructor(private readonly options: JobsOptions<Result>) {
    this.jobs = new LRUCache({
      max: options.most,
      ttl: IDLE_MS,
      ttlAutopurge: true,
      updateAgeOnGet: true,
      dispose: (job) => {
        const ended = job.end().catch((error: unknown) => options.log.error(error, "cannot clear up after a replay"));
        this.ending.add(ended);
        void ended.then(() => this.ending.delete(ended));
      },
    });
  }

  /** Gives the job's id. */
  start(run: (work: Work) => Promise<Result>): string {
    const cancel = new AbortController();
    const job: Job<Result> = {
      current: { state: "working", stage: "Reading", share: 0 },
      end: async () => {
        cancel.abort();
        await finished;
        if (job.current.state === "ready") await this.options.release?.(job.current.result);
      },
    };
    const onProgress = (progress: Progress): void => void (job.current = { state: "working", ...progress });
    const finished = run({ signal: cancel.signal, onProgress }).then(
      (result) => void (job.current = { state: "ready", result }),
      (error: unknown) => {
        if (!(error instanceof InputError) && !cancel.signal.aborted) this.options.log.error(error);
        job.current = {
          state: "failed",
          error: causeOf(error),
          doubts: error instanceof AmbiguityError ? error.ambiguities : [],
        };
      },
    );
    const id = crypto.randomUUID();
    this.jobs.set(id, job);
    return id;
  }

  get(id: string): JobState<Result> | undefined {
    return this.jobs.get(id)?.current;
  }

  end(id: string): void {
    this.jobs.delete(id);
  }

  async stop(): Promise<void> {
    this.jobs.clear();
    await Promise.all(this.ending);
  }
}
