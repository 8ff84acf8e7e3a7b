import { LRUCache } from "lru-cache";
import Tinypool from "tinypool";
import type { Machine } from "../../core/machines/kinds";
import type { WhatIf } from "../../core/machines/study";
import { InputError } from "../../lib/errors";
import { packagePath } from "../../lib/paths";
import type { DrawingAnswer, Drawings } from "./drawing-jobs";

const [CACHED_DRAWINGS, MOST_WAITING] = [100, 32];
const IDLE_MS = 600_000;

/** Draws maps, studies and cards on a thread that no alarm waits for. It runs only while someone is looking. */
export class DrawingThread {
  private readonly cache = new LRUCache<string, Promise<DrawingAnswer>>({ max: CACHED_DRAWINGS });
  private readonly pool = new Tinypool({
    filename: packagePath("dist/drawing-worker.js"),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: IDLE_MS,
  });

  get isBusy(): boolean {
    return this.pool.queueSize >= MOST_WAITING;
  }

  async draw<What extends keyof Drawings>(what: What, machine: Machine, whatIf: WhatIf): Promise<Drawings[What]> {
    // As JSON, a machine is its plain figures: the physics needs no compiled formula or mapping.
    const key = JSON.stringify({ what, machine, whatIf });
    const running = this.cache.get(key) ?? (this.pool.run(JSON.parse(key)) as Promise<DrawingAnswer>);
    this.cache.set(key, running);
    const answer = await running.catch((error: unknown) => {
      this.cache.delete(key);
      throw error;
    });
    if ("refusal" in answer) throw new InputError(answer.refusal);
    return answer.drawing as Drawings[What];
  }

  stop(): Promise<void> {
    return this.pool.destroy();
  }
}
