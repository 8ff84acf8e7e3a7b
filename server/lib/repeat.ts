import { setTimeout as sleep } from "node:timers/promises";

/** Runs a step again and again, with a rest between. Stopping waits for the step in hand. */
export function repeat(
  restMs: number,
  step: (stopping: AbortSignal) => unknown,
  { firstRestMs = restMs } = {},
): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const running = (async () => {
    for (let rest = firstRestMs; await sleep(rest, true, { signal }).catch(() => false); rest = restMs)
      await step(signal);
  })();
  return () => {
    stopping.abort();
    return running;
  };
}
