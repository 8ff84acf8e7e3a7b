import type { Micros } from "../../lib/time";
import type { Sample } from "./channels";

const FIRST_CAPACITY = 4;
/** A batch that once held a long message gives that room back. */
const KEPT_CAPACITY = 1024;

/**
 * Rows of one machine, as columns. NaN stands where a row has no value.
 *
 * Its maker fills it again for the next message, so that a row allocates nothing. Whoever is handed one copies what
 * it keeps. A column keeps its index for the life of the batch, so a reader may remember what each index stands for.
 */
export class Batch {
  readonly channels: string[] = [];
  /** They may be longer than `length`, and are replaced when the batch grows. */
  readonly columns: Float64Array[] = [];
  times: Float64Array = new Float64Array(FIRST_CAPACITY);
  length = 0;
  private readonly indices = new Map<string, number>();

  static of(samples: Iterable<Sample>): Batch {
    const batch = new Batch();
    for (const sample of samples) batch.addSample(sample);
    return batch;
  }

  /** Adds the column if it is new. */
  columnOf(channel: string): number {
    let index = this.indices.get(channel);
    if (index === undefined) {
      index = this.channels.push(channel) - 1;
      this.indices.set(channel, index);
      this.columns.push(new Float64Array(this.times.length).fill(NaN));
    }
    return index;
  }

  /** Gives the index of a new row that has no values yet. */
  addRow(time: Micros): number {
    if (this.length === this.times.length) this.resize(2 * this.length);
    const row = this.length++;
    this.times[row] = time;
    for (const column of this.columns) column[row] = NaN;
    return row;
  }

  set(row: number, column: number, value: number): void {
    const values = this.columns[column];
    if (values) values[row] = value;
  }

  /** A waveform is left out. */
  addSample({ time, values }: Sample): void {
    const row = this.addRow(time);
    for (const channel in values) this.set(row, this.columnOf(channel), values[channel] ?? NaN);
  }

  /** The other has this batch's columns in the same order, and maybe more. */
  append({ channels, columns, times, length }: Batch): void {
    while (this.channels.length < channels.length) this.columnOf(channels[this.channels.length] ?? "");
    for (let from = 0; from < length; from++) {
      if (this.length === this.times.length) this.resize(2 * this.length);
      const row = this.length++;
      this.times[row] = times[from] ?? NaN;
      let index = 0;
      for (const values of columns) {
        const column = this.columns[index++];
        if (column) column[row] = values[from] ?? NaN;
      }
    }
  }

  clear(): void {
    this.length = 0;
    if (this.times.length > KEPT_CAPACITY) this.resize(KEPT_CAPACITY);
  }

  sampleAt(row: number): Sample {
    const values: Record<string, number> = {};
    this.channels.forEach((channel, index) => {
      const value = this.columns[index]?.[row] ?? NaN;
      if (!Number.isNaN(value)) values[channel] = value;
    });
    return { time: this.times[row] ?? NaN, values };
  }

  samples(): Sample[] {
    return Array.from({ length: this.length }, (_, row) => this.sampleAt(row));
  }

  private resize(capacity: number): void {
    const resized = (old: Float64Array): Float64Array => {
      const values = new Float64Array(capacity);
      values.set(old.subarray(0, this.length));
      return values;
    };
    this.times = resized(this.times);
    this.columns.forEach((column, index) => (this.columns[index] = resized(column)));
  }
}
