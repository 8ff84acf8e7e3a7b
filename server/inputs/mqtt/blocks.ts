import { isTooMany } from "../../core/decoders/decoder";
import { impossibility, type Sample } from "../../core/machines/channels";
import type { Waveform } from "../../core/machines/channels";
import { unpackBlock } from "../../core/machines/packed-block";
import { FASTEST_RATE, lengthOf, MOST_AXES, offsetOf, WAVEFORM_CHANNEL } from "../../core/machines/waveform";
import { InputError } from "../../lib/errors";
import { mapInSteps, type Steps } from "../../lib/steps";
import type { Micros } from "../../lib/time";
import type { DecodeContext } from "../mapping/context";
import { readTime, readValue } from "../mapping/fields";

const AXIS_VALUES_A_STEP = 50_000;

/** `{"time": …, "rate": 12000, "values": […]}`, with its keys found. Acceleration may have a list for each axis. */
export interface WrittenBlock {
  time: unknown;
  rate: unknown;
  axes: unknown[];
}

/** Acceleration stays whole, as a waveform. Any other channel becomes one sample for each value. */
export function* readBlock(
  channel: string,
  { time, rate, axes }: WrittenBlock,
  context: DecodeContext,
): Steps<Sample[]> {
  if (!axes.every(isList) || typeof rate !== "number" || rate < 1 || rate > FASTEST_RATE) {
    context.reject("wrong-shape", `a block needs a list of "values", and a "rate" from 1 to ${FASTEST_RATE} Hz`);
    return [];
  }
  const [first = []] = axes;
  if (channel === WAVEFORM_CHANNEL) {
    if (axes.length > MOST_AXES || axes.some(({ length }) => length !== first.length)) {
      context.reject("wrong-shape", `a block has 1 to ${MOST_AXES} axes, with the same number of values in each`);
      return [];
    }
    const read: Float32Array[] = [];
    for (const list of axes) read.push(yield* readAxis(list, context));
    return first.length === 0 ? [] : timed(time, { rate, axes: read }, context);
  }

  const start = startOf(time, offsetOf({ rate }, first.length - 1), context);
  if (start === undefined) return [];
  return yield* mapInSteps(first.keys(), (index) => {
    const value = readValue(channel, first[index], context);
    return value === undefined ? undefined : { time: start + offsetOf({ rate }, index), values: { [channel]: value } };
  });
}

function* readAxis(list: unknown[], context: DecodeContext): Steps<Float32Array> {
  const values = new Float32Array(list.length);
  for (let start = 0; start < list.length; start += AXIS_VALUES_A_STEP) {
    if (start > 0) yield;
    const end = Math.min(list.length, start + AXIS_VALUES_A_STEP);
    for (let index = start; index < end; index++)
      values[index] = readValue(WAVEFORM_CHANNEL, list[index], context) ?? NaN;
  }
  return values;
}

export function readPackedBlock(payload: Buffer, context: DecodeContext): Sample[] {
  try {
    const { time, rate, axes } = unpackBlock(payload);
    if (isTooMany(samplesInBlock(WAVEFORM_CHANNEL, rate, axes[0]), context.reject)) return [];
    const believed = (value: number): number =>
      impossibility(WAVEFORM_CHANNEL, value) === undefined ? value : missing(value, context);
    return timed(time || undefined, { rate, axes: axes.map((axis) => axis.map(believed)) }, context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.reject("wrong-shape", error.message);
    return [];
  }
}

/** About how many samples the history will keep of a block. Of a waveform that is its outline, 20 a second. */
export function samplesInBlock(channel: string, rate: unknown, values: unknown): number {
  if (!isList(values) && !(values instanceof Float32Array)) return 1;
  const isOutlined = channel === WAVEFORM_CHANNEL && typeof rate === "number" && rate > 20;
  return 1 + (isOutlined ? (20 * values.length) / rate : values.length - 1);
}

function missing(value: number, context: DecodeContext): number {
  return Number.isFinite(value) ? (readValue(WAVEFORM_CHANNEL, value, context) ?? NaN) : NaN;
}

function timed(written: unknown, waveform: Waveform, context: DecodeContext): Sample[] {
  const time = startOf(written, offsetOf(waveform, lengthOf(waveform) - 1), context);
  return time === undefined ? [] : [{ time, values: {}, waveform }];
}

/** A block's time is that of its first value. One that has only its arrival ends then. */
function startOf(written: unknown, span: Micros, context: DecodeContext): Micros | undefined {
  return readTime(written, { ...context, arrival: () => context.arrival() - span });
}

const isList = (written: unknown): written is unknown[] => Array.isArray(written);
