import type { Sample } from "../server/machines/channels";
import { at } from "../server/physics/sequence";
import { MILLISECOND, type Clock, type Micros } from "../server/time";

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
export async function replay(samples: Sample[], { pace, clock, sleep, publish }: ReplayOptions): Promise<void> {
  const first = at(samples, 0).time;
  const last = at(samples, samples.length - 1).time;
  const start = clock();
  const dueAt = (index: number): Micros => start + (at(samples, index).time - first) / pace;
  const shift = Math.floor((dueAt(samples.length - 1) - last) / MILLISECOND) * MILLISECOND;

  for (let next = 0; next < samples.length;) {
    const now = clock();
    const from = next;
    while (next < samples.length && dueAt(next) <= now) next += 1;
    if (next > from)
      await publish(samples.slice(from, next).map(({ time, values }) => ({ time: time + shift, values })));
    if (next < samples.length) await sleep(Math.max(dueAt(next), now + BEAT) - clock());
  }
}
