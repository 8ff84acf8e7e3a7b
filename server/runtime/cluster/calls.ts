import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { causeOf, Conflict, InputError, NotFound, Unavailable } from "../../lib/errors";
import type { Plant, Task } from "../plant/plant";
import type { ShardRuntime } from "../plant/shard-runtime";
import type { Answer, Bus, Question } from "./bus";
import type { Membership } from "./locks";
import { shardOf } from "./shards";

/** Longer than a test of a notification target may take. */
const ANSWER_WITHIN_MS = 15_000;
/** A shard that is moving has its new holder well within this. */
const TRIES = 15;
const RETRY_MS = 200;
/** The narrowest first. They keep their kind on the way, since it gives the status of an HTTP answer. */
const KNOWN_ERRORS = [NotFound, Conflict, InputError, Unavailable];

/** What a worker knows of its place, which changes as shards move. */
export interface WorkerState {
  readonly worker: number | undefined;
  readonly membership: Membership;
  readonly runtimes: ReadonlyMap<number, ShardRuntime>;
  /** Why it is out of touch with the others, if it is. */
  readonly problem: string | undefined;
}

/** Runs tasks at the shard runtimes of any worker. */
export class Calls implements Pick<Plant, "at" | "atEach"> {
  private readonly tasks = new Map<string, Task<never, unknown>>();
  private readonly waiting = new Map<string, (answer: Answer) => void>();

  constructor(
    private readonly bus: Bus,
    private readonly own: WorkerState,
    private readonly log: Logger,
  ) {
    bus.events.on("answer", (answer) => this.waiting.get(answer.id)?.(answer));
    bus.events.on("question", (question) => {
      if (question.worker === own.worker) void this.answer(question);
    });
  }

  readonly at = <Args, Result>(task: string, run: Task<Args, Result>) => {
    this.tasks.set(task, run);
    return async (machine: string, args: Args): Promise<Result> => {
      const shard = shardOf(machine);
      for (let tries = 0; tries < TRIES; tries++) {
        this.requireContact();
        const worker = this.own.membership.holders.get(shard);
        const results = worker === undefined ? [] : await this.ask({ worker, task, shard, args });
        if (results.length > 0) return results[0] as Result;
        await sleep(RETRY_MS);
      }
      throw new Unavailable(`no worker is watching ${machine} just now: try again`);
    };
  };

  readonly atEach = <Args, Result>(task: string, run: Task<Args, Result>) => {
    this.tasks.set(task, run);
    return async (args: Args): Promise<Result[]> => {
      this.requireContact();
      const { workers } = this.own.membership;
      const results = await Promise.all(workers.map((worker) => this.ask({ worker, task, shard: undefined, args })));
      return results.flat() as Result[];
    };
  };

  private requireContact(): void {
    if (this.own.problem) throw new Unavailable(this.own.problem);
  }

  private async ask(question: Omit<Question, "id">): Promise<unknown[]> {
    const id = crypto.randomUUID();
    const giveUpAt = performance.now() + ANSWER_WITHIN_MS;
    let watchdog: NodeJS.Timeout | undefined;
    const answer = await new Promise<Answer | undefined>((resolve) => {
      this.waiting.set(id, resolve);
      watchdog = setInterval(() => {
        const isGone = !this.own.membership.workers.includes(question.worker);
        if (isGone || performance.now() > giveUpAt) resolve(undefined);
      }, RETRY_MS);
      this.bus.send("question", { id, ...question }).catch(() => resolve(undefined));
    });
    clearInterval(watchdog);
    this.waiting.delete(id);

    // It may have run the task before it went, so asking its successor is for the user to decide.
    if (!answer) throw new Unavailable("a worker did not answer: look again, and retry if need be");
    if ("results" in answer) return answer.results;
    throw new (KNOWN_ERRORS[answer.error.kind] ?? Error)(answer.error.message);
  }

  private async answer({ id, task, shard, args }: Question): Promise<void> {
    // A worker that has only just started knows no task yet.
    const run = this.tasks.get(task);
    const runtimes = [...this.own.runtimes].filter(([held]) => held === (shard ?? held));
    const answer = await Promise.all(
      run ? runtimes.map(async ([, runtime]) => await run(runtime, args as never)) : [],
    ).then(
      (results): Answer => ({ id, results }),
      (error: unknown): Answer => {
        const kind = KNOWN_ERRORS.findIndex((known) => error instanceof known);
        return { id, error: { kind, message: causeOf(error) } };
      },
    );
    await this.bus.send("answer", answer).catch((error: unknown) => {
      this.log.warn(`cannot answer another worker: ${causeOf(error)}`);
    });
  }
}
