import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { causeOf } from "../../lib/errors";
import { SYSTEM } from "../../shared/alarm-standing";
import type { ShardRuntime } from "../plant/shard-runtime";
import type { WorkerState } from "./calls";
import { Lease, type Line } from "./lease";
import { Locks, type Membership } from "./locks";
import { shardOf, SHARDS, shareOf } from "./shards";

const BALANCE_EVERY_MS = 500;
const RECONNECT_MS = 1000;
const NOBODY: Membership = { workers: [], stoodDown: [], holders: new Map() };

export type RunningShard = ShardRuntime & { stop: () => Promise<void> };

export interface WorkerOptions {
  url: string;
  /** At the start of each lease, with the line that will hold the locks. */
  prepare: (lease: Lease, line: Line) => Promise<void>;
  startShardRuntime: (shard: number, lease: Lease) => Promise<RunningShard>;
  /** Whether the others should have this worker's shards. */
  shouldStandDown: () => boolean;
  /** Called as the lease ends, before the shard runtimes stop. */
  onLost: (runtimes: ShardRuntime[]) => Promise<void>;
  /** Called once there is a lease again, before any shard runtime starts. */
  onJoined: () => Promise<void>;
  log: Logger;
}

interface Term {
  lease: Lease;
  locks: Locks;
  worker: number;
}

/** Holds its share of the shards, with a shard runtime on each, for as long as PostgreSQL answers. */
export class Worker implements WorkerState {
  membership = NOBODY;
  readonly runtimes = new Map<number, RunningShard>();
  problem: string | undefined;
  /** Why a shard runtime would not start here, if PostgreSQL was not the cause. */
  refusal: string | undefined;
  private term: Term | undefined;
  private readonly stopping = new AbortController();
  private serving: Promise<void> | undefined;

  constructor(private readonly options: WorkerOptions) {}

  get worker(): number | undefined {
    return this.term?.worker;
  }

  get isStoodDown(): boolean {
    return this.membership.stoodDown.includes(this.worker ?? NaN);
  }

  /** A first failure is thrown, while someone is there to see it. */
  async start(): Promise<void> {
    await this.join();
    this.serving = this.serve();
  }

  /** Hands every shard back in good order. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await this.serving;
  }

  private async serve(): Promise<void> {
    const { signal } = this.stopping;
    while (await sleep(this.term ? BALANCE_EVERY_MS : RECONNECT_MS, true, { signal }).catch(() => false)) {
      await (this.term ? this.balance(this.term) : this.join()).catch((error: unknown) => this.fail(error));
    }
    await this.leave("the server is stopping");
  }

  private async join(): Promise<void> {
    const { url, prepare, log } = this.options;
    const lease = new Lease(url);
    const abandon = (): void => lease.end("the server is stopping");
    this.stopping.signal.addEventListener("abort", abandon);
    try {
      const line = await lease.open();
      const locks = new Locks(line);
      const worker = await locks.joinWorkers();
      await prepare(lease, line);
      await this.options.onJoined();
      this.term = { lease, locks, worker };
      this.stopping.signal.removeEventListener("abort", abandon);
      log.info({ worker }, "joined the workers");
      this.problem = undefined;
      await this.balance(this.term);
    } catch (error) {
      this.stopping.signal.removeEventListener("abort", abandon);
      lease.end(causeOf(error));
      await this.leave(causeOf(error));
      throw error;
    }
  }

  private async balance(term: Term): Promise<void> {
    const standsDown = this.options.shouldStandDown();
    if (standsDown !== this.isStoodDown) await term.locks.setStoodDown(standsDown);
    const { workers, stoodDown, holders } = (this.membership = await term.locks.membership());
    const willing = workers.filter((worker) => !stoodDown.includes(worker));
    const spare = this.runtimes.size - (standsDown ? 0 : shareOf(term.worker, willing));
    // The notifier moves last, since a move can cut off a message that is on its way.
    const movable = [...this.runtimes.keys()].filter((shard) => shard !== shardOf(SYSTEM));
    const released = [...movable, shardOf(SYSTEM)].slice(0, Math.max(0, spare));
    const acquired: number[] = [];
    for (const shard of SHARDS) {
      if (acquired.length < -spare && !holders.has(shard) && (await term.locks.acquire(shard))) acquired.push(shard);
    }
    if (spare >= 0) this.refusal = undefined;
    if (released.length + acquired.length === 0) return;

    const moves = await Promise.allSettled([
      ...released.map((shard) => this.stopRuntime(shard).then(() => term.locks.free(shard))),
      ...acquired.map((shard) => this.startShardRuntime(shard, term)),
    ]);
    for (const move of moves) if (move.status === "rejected") throw move.reason;
    this.membership = await term.locks.membership();
    this.options.log.info(
      { shards: [...this.runtimes.keys()] },
      `holding ${this.runtimes.size} of ${SHARDS.length} shards`,
    );
  }

  /** One that fails is left to the others, and tried again. */
  private async startShardRuntime(shard: number, { lease, locks }: Term): Promise<void> {
    try {
      this.runtimes.set(shard, await this.options.startShardRuntime(shard, lease));
    } catch (error) {
      if (!lease.holds || !this.serving) throw error;
      const refusal = `A worker cannot take over its machines: ${causeOf(error)}`;
      if (refusal !== this.refusal) this.options.log.error(refusal);
      this.refusal = refusal;
      await locks.free(shard);
    }
  }

  private async fail(error: unknown): Promise<void> {
    const problem =
      `This server has lost PostgreSQL (${causeOf(error)}). It shows the alarms of the machines that it held, but saves none ` +
      "and notifies nobody. For the others, go by the machines' own gauges. The broker keeps all data for later.";
    if (!this.problem) this.options.log.error(problem);
    this.problem = problem;
    this.term?.lease.end(causeOf(error));
    await Promise.all([this.options.onLost([...this.runtimes.values()]), this.leave(causeOf(error))]);
  }

  private async leave(cause: string): Promise<void> {
    this.membership = NOBODY;
    await Promise.all([...this.runtimes.keys()].map((shard) => this.stopRuntime(shard)));
    this.term?.lease.end(cause);
    this.term = undefined;
  }

  private async stopRuntime(shard: number): Promise<void> {
    const runtime = this.runtimes.get(shard);
    this.runtimes.delete(shard);
    await runtime?.stop();
  }
}
