import type { Sample } from "../server/core/machines/channels";
import { MILLISECOND, type Clock, type Micros } from "../server/lib/time";

export interface Replayed {
  /** Oldest first. */
  batches: () => AsyncIterable<Sample[]> | Iterable<Sample[]>;
  /** The times of the first sample and the last. */
  from: Micros;
  to: Micros;
}

export interface ReplayOptions {
  /** Seconds of recording in each second of replay. From 1 up, so that no sample is ever from the future. */
  pace: number;
  clock: Clock;
  sleep: (duration: Micros) => Promise<void>;
  publish: (samples: Sample[]) => Promise<void>;
}

/** Samples that fall due within this time travel in one message. */
const BEAT: Micros = 50 * MILLISECOND;

/** Publishes samples with their own spacing, shifted so that the last one bears the time at which the replay ends. */
export async function replay(
  { batches, from, to }: Replayed,
  { pace, clock, sleep, publish }: ReplayOptions,
): Promise<void> {
  const start = clock();
  const dueAt = (time: Micros): Micros => start + (time - from) / pace;
  const shift = Math.floor((dueAt(to) - to) / MILLISECOND) * MILLISECOND;

  for await (let waiting of batches()) {
    for (;;) {
      const now = clock();
      const next = waiting.find(({ time }) => dueAt(time) > now);
      const due = next ? waiting.slice(0, waiting.indexOf(next)) : waiting;
      if (due.length > 0) await publish(due.map((sample) => ({ ...sample, time: sample.time + shift })));
      if (!next) break;
      waiting = waiting.slice(due.length);
      await sleep(Math.max(dueAt(next.time), now + BEAT) - clock());
    }
  }
}
