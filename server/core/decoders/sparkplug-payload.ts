import { unzipSync } from "node:zlib";
import protobuf from "protobufjs";
import { eachInSteps, type Steps } from "../../lib/steps";
import { LONGEST_NAME, MOST_SAMPLES } from "./decoder";

/** The fields of Sparkplug B's payload that are read here, by their numbers in the specification. */
const PAYLOAD = protobuf
  .parse(
    `syntax = "proto2";
    message Payload {
      optional uint64 timestamp = 1; repeated Metric metrics = 2; optional uint64 seq = 3;
      optional string uuid = 4; optional bytes body = 5;
    }
    message Metric {
      optional string name = 1; optional uint64 alias = 2; optional uint64 timestamp = 3; optional uint32 datatype = 4;
      optional bool is_historical = 5; optional bool is_null = 7; optional Properties properties = 9;
      optional uint32 int_value = 10; optional int64 long_value = 11; optional float float_value = 12;
      optional double double_value = 13; optional bool boolean_value = 14; optional string string_value = 15;
      optional Template template_value = 18;
    }
    message Properties { repeated string keys = 1; repeated Property values = 2; }
    message Property { optional uint32 int_value = 3; }
    message Template { repeated Metric metrics = 2; optional bool is_definition = 5; }`,
  )
  .root.resolveAll()
  .lookup("Payload") as protobuf.Type;

/** 64-bit integers are text, which keeps every digit of an alias. */
export interface Metric {
  name?: string;
  alias?: string;
  timestamp?: string;
  datatype?: number;
  isHistorical?: boolean;
  isNull?: boolean;
  properties?: { keys: string[]; values: { intValue?: number }[] };
  intValue?: number;
  longValue?: string;
  floatValue?: number;
  doubleValue?: number;
  booleanValue?: boolean;
  stringValue?: string;
  templateValue?: { metrics: Metric[]; isDefinition?: boolean };
}

export type NamedMetric = Metric & { name: string };

export interface Payload {
  timestamp?: string;
  seq?: string;
  metrics: Metric[];
}

const DATATYPE = { Int8: 1, Int16: 2, Int32: 3, UInt64: 8, Boolean: 11 };
/** A signed integer travels in an unsigned field, as its two's complement. */
const SIGNED_BITS = new Map([
  [DATATYPE.Int8, 8],
  [DATATYPE.Int16, 16],
  [DATATYPE.Int32, 32],
]);
const GOOD_QUALITY = 192;
/** Eclipse Tahu's mark on a payload whose body is the real one, in DEFLATE or GZIP. */
const COMPRESSED = "SPBV1.0_COMPRESSED";
const BYTES_A_STEP = 32 * 1024;
const LARGEST_INFLATED = 4 * 1024 * 1024;

/** Throws if the bytes are no such payload. */
export function* decodePayload(bytes: Uint8Array): Steps<Payload> {
  const payload = yield* decode(bytes);
  if (payload.uuid !== COMPRESSED || !payload.body) return payload;
  return yield* decode(unzipSync(payload.body, { maxOutputLength: LARGEST_INFLATED }));
}

type Envelope = Payload & { uuid?: string; body?: Uint8Array };

/** Protobuf lets a message be cut between its fields: its pieces are messages, and the whole is their merger. */
function* decode(bytes: Uint8Array): Steps<Envelope> {
  // An empty metric takes two bytes on the wire, and a hundred in memory.
  if (bytes.length > 2 * MOST_SAMPLES && partsIn(bytes, PAYLOAD) > MOST_SAMPLES)
    throw new Error("it has over 200,000 metrics and properties");
  const whole: Envelope = { metrics: [] };
  for (let start = 0, end; start < bytes.length; start = end) {
    if (start > 0) yield;
    end = endOfPiece(bytes, start);
    const piece = PAYLOAD.decode(bytes.subarray(start, end));
    const { metrics, ...rest } = PAYLOAD.toObject(piece, { longs: String, arrays: true }) as Envelope;
    Object.assign(whole, rest);
    for (const metric of metrics) whole.metrics.push(metric);
  }
  return whole;
}

function endOfPiece(bytes: Uint8Array, start: number): number {
  if (bytes.length - start <= BYTES_A_STEP) return bytes.length;
  const reader = protobuf.Reader.create(bytes.subarray(start));
  while (reader.pos < BYTES_A_STEP) reader.skipType(reader.uint32() & 7);
  return start + reader.pos;
}

/** How many messages nest in one, found without making them. */
function partsIn(bytes: Uint8Array, type: protobuf.Type): number {
  let parts = 0;
  for (const reader = protobuf.Reader.create(bytes); reader.pos < reader.len && parts <= MOST_SAMPLES;) {
    const tag = reader.uint32();
    const inner = type.fieldsById[tag >>> 3]?.resolvedType;
    if (inner instanceof protobuf.Type) parts += 1 + partsIn(reader.bytes(), inner);
    else reader.skipType(tag & 7);
  }
  return parts;
}

export function rebirthRequest(epochMilliseconds: number): Buffer {
  const metrics = [{ name: "Node Control/Rebirth", datatype: DATATYPE.Boolean, booleanValue: true }];
  return Buffer.from(PAYLOAD.encode({ timestamp: epochMilliseconds, metrics }).finish());
}

export interface Flattened {
  /** A template's members stand alone, as `Instance/Member`. */
  named: NamedMetric[];
  /** Full names, by the aliases that came with them. */
  aliases: Map<string, string>;
  /** How many metrics had no name, and no alias that `known` holds. */
  nameless: number;
}

export function* flattened(metrics: Metric[], known?: ReadonlyMap<string, string>): Steps<Flattened> {
  const flat: Flattened = { named: [], aliases: new Map(), nameless: 0 };
  function add(metric: Metric, parent?: NamedMetric): void {
    const { alias, templateValue } = metric;
    const written = metric.name && (parent ? `${parent.name}/${metric.name}` : metric.name);
    const name = written || (alias && known?.get(alias));
    if (!name) flat.nameless += 1;
    if (!name || name.length > LONGEST_NAME) return;
    if (written && alias) flat.aliases.set(alias, name);
    const named = { timestamp: parent?.timestamp, isHistorical: parent?.isHistorical, ...metric, name };
    if (!templateValue) flat.named.push(named);
    else if (!templateValue.isDefinition) for (const member of templateValue.metrics) add(member, named);
  }
  yield* eachInSteps(metrics, add);
  return flat;
}

/** Null if its sender has no value for it, or none of good quality. */
export function valueOf(metric: Metric): unknown {
  const { isNull, properties, datatype, floatValue, intValue, longValue } = metric;
  const quality = properties?.values[properties.keys.indexOf("Quality")]?.intValue ?? GOOD_QUALITY;
  if (isNull || quality !== GOOD_QUALITY) return null;

  const integer = intValue ?? longValue;
  if (integer !== undefined) {
    const bits = SIGNED_BITS.get(datatype ?? 0);
    if (bits) return Number(BigInt.asIntN(bits, BigInt(integer)));
    return Number(datatype === DATATYPE.UInt64 ? BigInt.asUintN(64, BigInt(integer)) : integer);
  }
  const real = floatValue === undefined ? metric.doubleValue : asWritten(floatValue);
  if (real !== undefined) return Number.isFinite(real) ? real : null;
  return metric.booleanValue ?? metric.stringValue ?? "a type that holds no single number";
}

/** 92.4, and not the 92.4000015258789 that a 32-bit float makes of it. */
function asWritten(float: number): number {
  const short = Number(float.toPrecision(7));
  return Math.fround(short) === float ? short : float;
}
