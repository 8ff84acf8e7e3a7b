import type { Sample } from "../../core/machines/channels";
import { storedPartsOf } from "../../core/machines/waveform";
import type { Micros } from "../../lib/time";

export interface Slice {
  min: number;
  max: number;
  sum: number;
  count: number;
  /** The times of its first value and its last. */
  from: Micros;
  to: Micros;
}

/** About one for each pixel of a chart. */
const SLICES = 800;

/** Each channel of a recording of any length, reduced to slices of time that keep its extremes. */
export class Trends {
  private readonly channels = new Map<string, (Slice | undefined)[]>();

  constructor(
    readonly from: Micros,
    readonly to: Micros,
  ) {}

  add(sample: Sample): void {
    for (const { time, values } of storedPartsOf(sample)) {
      const place = this.placeOf(time);
      for (const [channel, value] of Object.entries(values)) {
        let slices = this.channels.get(channel);
        if (!slices) this.channels.set(channel, (slices = Array.from({ length: SLICES })));
        const slice = (slices[place] ??= { min: value, max: value, sum: 0, count: 0, from: time, to: time });
        slice.min = Math.min(slice.min, value);
        slice.max = Math.max(slice.max, value);
        slice.sum += value;
        slice.count += 1;
        slice.to = time;
      }
    }
  }

  /** How far into the recording a time is, from 0 to 1. */
  shareAt(time: Micros): number {
    return (time - this.from) / (this.to - this.from || 1);
  }

  /** Which slice a time falls in. */
  placeOf(time: Micros): number {
    return Math.max(0, Math.min(SLICES - 1, Math.floor(SLICES * this.shareAt(time))));
  }

  get names(): string[] {
    return [...this.channels.keys()];
  }

  /** In order of time, and undefined where the channel has no value. */
  slicesOf(channel: string): (Slice | undefined)[] {
    return this.channels.get(channel) ?? [];
  }

  /** A channel's slices, parted at each silence that is longer than `patience` and three usual intervals. */
  stretchesOf(channel: string, patience: Micros): Slice[][] {
    const slices = this.slicesOf(channel).filter((slice) => slice !== undefined);
    const pauses = slices.map((slice, index) => slice.from - (slices[index - 1]?.to ?? slice.from));
    const longest = Math.max(patience, 3 * (pauses.toSorted((a, b) => a - b)[(pauses.length - 1) >> 1] ?? 0));
    const stretches: Slice[][] = [];
    slices.forEach((slice, index) => {
      if (index === 0 || (pauses[index] ?? 0) > longest) stretches.push([]);
      stretches.at(-1)?.push(slice);
    });
    return stretches;
  }
}

export const meanOf = ({ sum, count }: Slice): number => sum / count;
