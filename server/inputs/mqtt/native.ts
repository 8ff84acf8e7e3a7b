import { isTooMany, MOST_SAMPLES } from "../../core/decoders/decoder";
import { isObject, parseJson } from "../../core/decoders/parse-json";
import { quoted } from "../../core/decoders/text";
import type { Channel, Sample } from "../../core/machines/channels";
import { isPackedBlock } from "../../core/machines/packed-block";
import { suggest } from "../../core/machines/suggest";
import { WAVEFORM_CHANNEL } from "../../core/machines/waveform";
import { isPauseDue, type Steps } from "../../lib/steps";
import type { DecodeContext } from "../mapping/context";
import { readTime, readValue } from "../mapping/fields";
import type { FlatLayout } from "../mapping/flat-rows";
import { readBlock, readPackedBlock, samplesInBlock } from "./blocks";

const ROOT = "whirlwatch";
export const NATIVE_TOPICS = `${ROOT}/#`;
export const nativeTopicsOf = (machine: string): string => `${ROOT}/${machine}/#`;

export interface NativeRoute {
  machine: string;
  /** Bytes in, samples out. It never throws, and gives whatever part of a message is good. */
  decode: (payload: Buffer, context: DecodeContext) => Steps<Sample[]>;
  flatLayout: (channels: DecodeContext["channels"]) => FlatLayout;
}

/** The machine that a native topic is for, and how to read its payload. Undefined for any other topic. */
export function nativeRoute(topic: string): NativeRoute | undefined {
  if (topic !== ROOT && !topic.startsWith(`${ROOT}/`)) return undefined;
  const slash = topic.indexOf("/", ROOT.length + 1);
  const machine = topic.slice(ROOT.length + 1, slash < 0 ? undefined : slash);
  const channel = slash < 0 ? "" : topic.slice(slash + 1);
  return {
    machine,
    decode: (payload, context) => decode(channel, payload, context),
    flatLayout: (channels) => ({
      meaningOf: (key) => (key === "time" ? key : isSent(channels.get(key)) ? { channel: key } : undefined),
      bareKey: channel === "" ? undefined : channel,
    }),
  };
}

const isSent = (channel: Channel | undefined): boolean => channel !== undefined && !channel.isDerived;

function* decode(channel: string, payload: Buffer, context: DecodeContext): Steps<Sample[]> {
  if (channel.toLowerCase() === WAVEFORM_CHANNEL && isPackedBlock(payload)) return readPackedBlock(payload, context);
  const json = yield* parseJson(payload, context.reject);
  if (json === undefined) return [];
  const items: unknown[] = Array.isArray(json) ? json : [json];
  const count = channel === "" ? items.length : samplesIn(items, channel.toLowerCase());
  const samples: Sample[] = [];
  if (isTooMany(count, context.reject)) return samples;
  let index = 0;
  for (const item of items) {
    if (isPauseDue(index++)) yield;
    const read = channel === "" ? readRow(item, context) : yield* readPoint(channel, item, context);
    for (const sample of read) samples.push(sample);
  }
  return samples;
}

/** `{"time": …, "speed": 92.4, "feed": 181000}` */
function readRow(item: unknown, context: DecodeContext): Sample[] {
  if (!isObject(item)) {
    context.reject("wrong-shape", `${quoted(item)} is not an object such as {"speed": 92.4}`);
    return [];
  }
  const values: Record<string, number> = {};
  let hasValue = false;
  for (const key in item) {
    const channel = key.length === 4 && key.toLowerCase() === "time" ? undefined : channelNamed(key, context);
    if (channel === undefined) continue;
    const value = readValue(channel, item[key], context);
    if (value === undefined) continue;
    values[channel] = value;
    hasValue = true;
  }
  const time = readTime(field(item, "time"), context);
  return time === undefined || !hasValue ? [] : [{ time, values }];
}

/** `92.4`, `{"time": …, "value": 92.4}` or `{"time": …, "rate": 12000, "values": […]}` */
function* readPoint(name: string, item: unknown, context: DecodeContext): Steps<Sample[]> {
  const channel = channelNamed(name, context);
  if (!channel) return [];
  if (!isObject(item)) return readRow({ [channel]: item }, context);
  const axes = axesIn(item, channel);
  if (axes.length > 0)
    return yield* readBlock(channel, { time: field(item, "time"), rate: field(item, "rate"), axes }, context);
  const value = field(item, "value");
  if (value !== undefined) return readRow({ time: field(item, "time"), [channel]: value }, context);
  context.reject("wrong-shape", `${quoted(item)} has no "value"`);
  return [];
}

function samplesIn(points: unknown[], channel: string): number {
  const count = (point: unknown): number =>
    isObject(point) ? samplesInBlock(channel, field(point, "rate"), axesIn(point, channel)[0]) : 1;
  return points.length > MOST_SAMPLES ? points.length : points.reduce<number>((sum, point) => sum + count(point), 0);
}

/** The lists of a block: `values`, or for acceleration `x`, `y` and `z`, or a list of lists in `values`. */
function axesIn(item: Record<string, unknown>, channel: string): unknown[] {
  const values = field(item, "values");
  if (channel !== WAVEFORM_CHANNEL) return values === undefined ? [] : [values];
  if (values === undefined) return ["x", "y", "z"].map((axis) => field(item, axis)).filter(Array.isArray);
  const isNested = Array.isArray(values) && Array.isArray(values[0]) && values[0].length > 1;
  return isNested ? values : [values];
}

function field(object: Record<string, unknown>, name: string): unknown {
  return name in object ? object[name] : fieldInAnyCase(object, name);
}

function fieldInAnyCase(object: Record<string, unknown>, name: string): unknown {
  for (const key in object) if (key.length === name.length && key.toLowerCase() === name) return object[key];
  return undefined;
}

const lowerCaseNames = new WeakMap<DecodeContext["channels"], Map<string, string>>();

/** Of names that differ only in case, the first. */
function byLowerCase(channels: DecodeContext["channels"]): Map<string, string> {
  let names = lowerCaseNames.get(channels);
  if (!names) {
    names = new Map([...channels.keys()].reverse().map((name) => [name.toLowerCase(), name]));
    lowerCaseNames.set(channels, names);
  }
  return names;
}

/** Only a message's first unknown key is reported, and a suggestion for each of the rest would be slow. */
const withUnknownKey = new WeakSet<DecodeContext>();

function channelNamed(key: string, context: DecodeContext): string | undefined {
  const { channels, reject } = context;
  if (isSent(channels.get(key))) return key;
  const channel = byLowerCase(channels).get(key.toLowerCase());
  if (channel && !channels.get(channel)?.isDerived) return channel;
  if (withUnknownKey.has(context)) return undefined;
  withUnknownKey.add(context);
  const why = channel
    ? `is ${channels.get(channel)?.states ? "worked out by whirlwatch" : "given by a formula"}, and cannot be sent`
    : `is not a channel; ${suggest(key.slice(0, 64), [...channels.keys()])}`;
  reject("unknown-channel", `${quoted(key)} ${why}`);
  return undefined;
}
