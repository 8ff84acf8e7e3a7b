import type { Sample } from "../machines/channels";
import type { Micros } from "../../lib/time";

export interface Arrival {
  sample: Sample;
  arrival: Micros;
}

/**
 * Puts channels that come in separate batches back into the order of their times.
 * A batch that runs ahead of a needed channel waits for it. Samples that come as they are measured never wait.
 */
export class Interleaver {
  /** Oldest first. */
  private readonly waiting: Arrival[] = [];
  private readonly last = new Map<string, { time: Micros; lateness: Micros }>();
  private waitingSince: Micros = 0;
  private deadline: Micros = 0;

  /** Gives the samples that may be judged now. */
  add(entry: Arrival, needed: string[], longestWait: Micros): Arrival[] {
    if (this.waiting.length === 0) this.waitingSince = this.deadline = entry.arrival;
    this.deadline = Math.min(this.deadline + this.unevenness(entry), this.waitingSince + longestWait);

    let complete = Infinity;
    for (const name of needed) complete = Math.min(complete, this.last.get(name)?.time ?? -Infinity);
    if (this.waiting.length === 0 && entry.sample.time <= complete) return [entry];
    this.insert(entry);
    const firstAhead = this.waiting.findIndex(({ sample }) => sample.time > complete);
    return [...this.waiting.splice(0, firstAhead < 0 ? Infinity : firstAhead), ...this.overdue(entry.arrival)];
  }

  /** Gives the samples that have waited long enough. */
  overdue(now: Micros): Arrival[] {
    return now >= this.deadline ? this.waiting.splice(0) : [];
  }

  /** A steady sender is equally late each time. In batches the lateness jumps, by about the time that a batch spans. */
  private unevenness({ sample: { time, values }, arrival }: Arrival): Micros {
    const lateness = arrival - time;
    let jump = 0;
    for (const name in values) {
      const last = this.last.get(name);
      if (!last) {
        this.last.set(name, { time, lateness });
        continue;
      }
      jump = Math.max(jump, Math.abs(lateness - last.lateness));
      last.time = time;
      last.lateness = lateness;
    }
    return jump;
  }

  /** Values for one instant are judged together. */
  private insert({ sample, arrival }: Arrival): void {
    const index = this.waiting.findLastIndex((other) => other.sample.time <= sample.time);
    const before = this.waiting[index]?.sample;
    if (before?.time !== sample.time) this.waiting.splice(index + 1, 0, { sample, arrival });
    else
      this.waiting[index] = { sample: { time: sample.time, values: { ...before.values, ...sample.values } }, arrival };
  }
}
