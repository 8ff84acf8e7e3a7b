import type { Sample } from "../machines/channels";
import { suggest } from "../machines/suggest";
import { SECOND } from "../time";
import { quoted, type DecodeContext, type Decoder } from "./decoder";
import { readTime, readValue } from "./fields";
import { isObject, parseJson } from "./json";

export const NATIVE_TOPICS = "whirlwatch/#";
export const isNativeTopic = (topic: string): boolean => topic.split("/", 1)[0] === "whirlwatch";

/** One sample a microsecond is as fine as times go. */
const FASTEST_RATE = SECOND;

/** The machine that a native topic is for, and how to read its payload. */
export function nativeRoute(topic: string): { machine: string; decode: Decoder } {
  const [, machine = "", ...rest] = topic.split("/");
  const channel = rest.join("/");
  const read = channel === "" ? readRow : readPoint(channel);
  const decode: Decoder = (payload, context) => {
    const json = parseJson(payload, context);
    if (json === undefined) return [];
    return (Array.isArray(json) ? json : [json]).flatMap((item) => read(item, context));
  };
  return { machine, decode };
}

type ItemReader = (item: unknown, context: DecodeContext) => Sample[];

/** `{"time": …, "speed": 92.4, "feed": 181000}` */
const readRow: ItemReader = (item, context) => {
  if (!isObject(item)) {
    context.reject("wrong-shape", `${quoted(item)} is not an object such as {"speed": 92.4}`);
    return [];
  }
  const values: Record<string, number> = {};
  for (const [key, written] of Object.entries(item)) {
    const channel = key.toLowerCase() === "time" ? undefined : channelNamed(key, context);
    const value = channel && readValue(channel, written, context);
    if (channel && typeof value === "number") values[channel] = value;
  }
  const time = readTime(field(item, "time"), context);
  return time === undefined || Object.keys(values).length === 0 ? [] : [{ time, values }];
};

/** `92.4`, `{"time": …, "value": 92.4}` or `{"time": …, "rate": 12000, "values": […]}` */
function readPoint(name: string): ItemReader {
  return (item, context) => {
    const channel = channelNamed(name, context);
    if (!channel) return [];
    if (!isObject(item)) return readRow({ [channel]: item }, context);
    if (field(item, "values") !== undefined) return readBlock(channel, item, context);
    const value = field(item, "value");
    if (value !== undefined) return readRow({ time: field(item, "time"), [channel]: value }, context);
    context.reject("wrong-shape", `${quoted(item)} has no "value"`);
    return [];
  };
}

/** Its time is that of its first value. One that has only its arrival ends then. */
function readBlock(channel: string, block: Record<string, unknown>, context: DecodeContext): Sample[] {
  const [rate, values] = [field(block, "rate"), field(block, "values")];
  if (!Array.isArray(values) || typeof rate !== "number" || rate < 1 || rate > FASTEST_RATE) {
    context.reject("wrong-shape", `a block needs a list of "values", and a "rate" from 1 to ${FASTEST_RATE} Hz`);
    return [];
  }
  const offsetOf = (index: number): number => Math.round((index * SECOND) / rate);
  const arrival = (): number => context.arrival() - offsetOf(values.length - 1);
  const start = readTime(field(block, "time"), { ...context, arrival });
  if (start === undefined) return [];
  return values.flatMap((written, index) => {
    const value = readValue(channel, written, context);
    return value === undefined ? [] : [{ time: start + offsetOf(index), values: { [channel]: value } }];
  });
}

function field(object: Record<string, unknown>, name: string): unknown {
  return name in object ? object[name] : Object.entries(object).find(([key]) => key.toLowerCase() === name)?.[1];
}

function channelNamed(key: string, { channels, reject }: DecodeContext): string | undefined {
  if (channels.has(key)) return key;
  const names = [...channels.keys()];
  const channel = names.find((name) => name.toLowerCase() === key.toLowerCase());
  if (!channel) reject("unknown-channel", `${quoted(key)} is not a channel; ${suggest(key.slice(0, 64), names)}`);
  return channel;
}
