import { EventEmitter } from "node:events";

/** Hears of each repeated job of this process that throws. */
export const repeatedJobs = new EventEmitter<{ failure: [error: unknown] }>().setMaxListeners(0);

/** A step calls this for work that it starts and does not wait for. */
export function reportJobFailure(error: unknown): void {
  if (!repeatedJobs.emit("failure", error)) process.emitWarning(error instanceof Error ? error : String(error));
}

/** Runs a step again and again, with a rest between, whether or not it throws. Stopping waits for the step in hand. */
export function repeat(
  restMs: number,
  step: (stopping: AbortSignal) => unknown,
  { firstRestMs = restMs } = {},
): () => Promise<void> {
  const stopping = new AbortController();
  let running = Promise.resolve();
  let timer = setTimeout(start, firstRestMs);

  function start(): void {
    running = run();
  }
  async function run(): Promise<void> {
    try {
      await step(stopping.signal);
    } catch (error) {
      reportJobFailure(error);
    }
    if (!stopping.signal.aborted) timer = setTimeout(start, restMs);
  }
  return () => {
    stopping.abort();
    clearTimeout(timer);
    return running;
  };
}
