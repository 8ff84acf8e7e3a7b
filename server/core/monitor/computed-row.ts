import { SECOND, type Micros } from "../../lib/time";
import { Batch } from "../machines/batch";
import type { Sample } from "../machines/channels";
import type { Recorder } from "../machines/watch";

/** Limits move slowly, and storing them with every fast sample would double the history. */
const LIMITS_INTERVAL: Micros = SECOND / 2;

/** Hands on what a monitor works out, to be stored beside the measurements, a row at a time. */
export class ComputedRow implements Recorder {
  private readonly batch = new Batch();
  private limitsAt: Micros = -Infinity;
  private isEmpty = true;

  constructor(private readonly store: (batch: Batch) => void) {}

  /** Begins a row of limits, if one is due. */
  begin(time: Micros): boolean {
    if (time - this.limitsAt < LIMITS_INTERVAL) return false;
    this.batch.clear();
    this.batch.addRow(time);
    this.isEmpty = true;
    return true;
  }

  /** The first value of a series counts. */
  set(series: string, value: number): void {
    const column = this.batch.columnOf(series);
    if (Number.isNaN(this.batch.columns[column]?.[0] ?? NaN)) this.batch.set(0, column, value);
    this.isEmpty = false;
  }

  end(): void {
    if (this.isEmpty) return;
    this.limitsAt = this.batch.times[0] ?? NaN;
    this.store(this.batch);
  }

  /** Derived channels and a waveform's features are all stored. */
  add(sample: Sample): void {
    this.batch.clear();
    this.batch.addSample(sample);
    this.store(this.batch);
  }

  /** The samples have begun a new clock. */
  restart(): void {
    this.limitsAt = -Infinity;
  }
}
