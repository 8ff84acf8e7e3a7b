import { MOST_SAMPLES } from "../decoders/decoder";
import type { Micros } from "../../lib/time";
import type { LiveChannel } from "./live-channel";
import type { Row } from "./row";

/** As many as the largest message holds. */
const MOST_WAITING = MOST_SAMPLES;

/**
 * Puts channels that come in separate batches back into the order of their times.
 * A batch that runs ahead of a needed channel waits for it. Rows that come as they are measured never wait.
 */
export class Interleaver {
  longestWait: Micros = 0;
  /** Oldest first. */
  private readonly waiting: Row[] = [];
  private waitingSince: Micros = NaN;
  private deadline: Micros = NaN;

  /** `pass` is given each row once it may be judged. */
  constructor(private readonly pass: (row: Row) => void) {}

  get oldest(): Row | undefined {
    return this.waiting[0];
  }

  add(row: Row, needed: readonly LiveChannel[]): void {
    const { waiting } = this;
    if (waiting.length === 0) this.waitingSince = this.deadline = row.arrival;
    this.deadline = Math.min(this.deadline + unevennessOf(row), this.waitingSince + this.longestWait);

    let complete = Infinity;
    for (const { receivedTime } of needed) complete = Math.min(complete, receivedTime);
    if (waiting.length === 0 && (row.time <= complete || row.arrival >= this.deadline)) return this.pass(row);
    const { arrival } = row;
    this.insert(row);
    let ready = 0;
    while (ready < waiting.length && (waiting[ready]?.time ?? Infinity) <= complete) ready += 1;
    if (ready > 0) this.release(ready);
    this.releaseOverdue(waiting.length > MOST_WAITING ? Infinity : arrival);
  }

  releaseOverdue(now: Micros): void {
    if (this.waiting.length > 0 && now >= this.deadline) this.release(this.waiting.length);
  }

  private release(count: number): void {
    for (const row of this.waiting.splice(0, count)) this.pass(row);
  }

  /** Values for one instant are judged together. */
  private insert(row: Row): void {
    const { waiting } = this;
    let [low, high] = [0, waiting.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((waiting[middle]?.time ?? Infinity) <= row.time) low = middle + 1;
      else high = middle;
    }
    const before = low === 0 ? undefined : waiting[low - 1];
    if (before?.time === row.time) before.merge(row);
    else waiting.splice(low, 0, row.copy());
  }
}

/** A steady sender is equally late each time. In batches the lateness jumps, by about the time that a batch spans. */
function unevennessOf(row: Row): Micros {
  const lateness = row.arrival - row.time;
  let jump = 0;
  for (let index = 0; index < row.size; index++) {
    const channel = row.channel(index);
    if (!Number.isNaN(channel.lateness)) jump = Math.max(jump, Math.abs(lateness - channel.lateness));
    channel.receivedTime = row.time;
    channel.lateness = lateness;
  }
  return jump;
}
