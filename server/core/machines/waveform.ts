import { MILLISECOND, SECOND, type Micros } from "../../lib/time";
import { at, sum } from "../physics/sequence";
import type { Sample, Waveform } from "./channels";

export const WAVEFORM_CHANNEL = "acceleration";
export const MOST_AXES = 3;
/** One value a microsecond is as fine as times go. */
export const FASTEST_RATE = SECOND;

/** A waveform with the time of its first value. */
export interface Block extends Waveform {
  time: Micros;
}

export const lengthOf = ({ axes }: Waveform): number => at(axes, 0).length;

/** The time from a waveform's first value to the one at `index`. */
export const offsetOf = ({ rate }: Pick<Waveform, "rate">, index: number): Micros =>
  Math.round((index * SECOND) / rate);

/** The time of a block's last value. */
export const endOf = (block: Block): Micros => block.time + offsetOf(block, lengthOf(block) - 1);

/** It shares its values with the block. */
export function sliceOf(block: Block, start: number, end: number): Block {
  const axes = block.axes.map((axis) => axis.subarray(start, end));
  return { time: block.time + offsetOf(block, start), rate: block.rate, axes };
}

/** Blocks of one rate and one number of axes, end to end. */
export function joinedBlock(blocks: Block[]): Block {
  const { time, rate, axes } = at(blocks, 0);
  const joined = axes.map(() => new Float32Array(sum(blocks.map(lengthOf))));
  let start = 0;
  for (const block of blocks) {
    block.axes.forEach((values, axis) => at(joined, axis).set(values, start));
    start += lengthOf(block);
  }
  return { time, rate, axes: joined };
}

const OUTLINE_SLICE: Micros = 100 * MILLISECOND;

/** What the history keeps of a sample: its values, and the outline of its waveform. */
export function storedPartsOf(sample: Sample): Sample[] {
  const { time, values, waveform } = sample;
  if (!waveform) return [sample];
  return [...(Object.keys(values).length > 0 ? [{ time, values }] : []), ...outlineOf({ time, ...waveform })];
}

/**
 * The lowest and the highest value of any axis in each tenth of a second, at their own times.
 * A trend of these has the same extremes as one of every value.
 */
export function outlineOf(block: Block): Sample[] {
  const outline: Sample[] = [];
  for (let start = 0, length = lengthOf(block); start < length;) {
    const time = block.time + offsetOf(block, start);
    const sliceEnd = (Math.floor(time / OUTLINE_SLICE) + 1) * OUTLINE_SLICE;
    const next = Math.ceil(((sliceEnd - block.time) * block.rate) / SECOND);
    const end = Math.min(length, Math.max(start + 1, next));
    for (const { index, value } of extremesOf(block.axes, start, end)) {
      outline.push({ time: block.time + offsetOf(block, index), values: { [WAVEFORM_CHANNEL]: asWritten(value) } });
    }
    start = end;
  }
  return outline;
}

/** Without the digits that single precision makes up, so that 0.1 comes back as 0.1. */
const asWritten = (value: number): number => Number(value.toPrecision(7));

/** In order of time. One instant holds one value, so of two extremes at the same instant the larger stays. */
function extremesOf(axes: Float32Array[], start: number, end: number): { index: number; value: number }[] {
  const low = { index: -1, value: Infinity };
  const high = { index: -1, value: -Infinity };
  for (const axis of axes) {
    for (let index = start; index < end; index++) {
      const value = axis[index] ?? NaN;
      if (value < low.value) Object.assign(low, { index, value });
      if (value > high.value) Object.assign(high, { index, value });
    }
  }
  if (low.index < 0) return [];
  if (low.index === high.index) return [-low.value > high.value ? low : high];
  return low.index < high.index ? [low, high] : [high, low];
}
