import type { Decoded, Decoder } from "../../core/decoders/decoder";
import { isSparkplugTopic } from "../../core/decoders/sparkplug-topic";
import { quoted } from "../../core/decoders/text";
import type { Channel, MachineSample, Sample } from "../../core/machines/channels";
import type { Machine } from "../../core/machines/kinds";
import { storedPartsOf } from "../../core/machines/waveform";
import { SECOND, type Clock, type Micros } from "../../lib/time";
import { LARGEST_MESSAGE } from "./brokers/size-limit";
import { isClaimed } from "./claims";
import type { DecodeContext, Reason } from "../mapping/context";
import { LastPayloads } from "./last-payloads";
import { nativeRoute } from "./native";
import type { Rejections } from "../rejections";
import { shortlistOf, type Parse } from "../mapping/shortlist";
import type { SourceReader } from "../mapping/source-reader";
import { SourceTable, type Route } from "../mapping/source-table";
import type { Samples } from "../mapping/steady-values";
import { Traffic } from "../mapping/traffic";

export interface Message {
  topic: string;
  payload: Buffer;
  /** The broker kept it from before we subscribed. */
  retained: boolean;
  /** Its payload was over the limit, and was dropped as it came in. */
  isTooLarge?: boolean;
}

/** Where one machine's live samples go. */
export interface Destination {
  channels: ReadonlyMap<string, Channel>;
  judgeSample: (sample: Sample, arrival: Micros, hasWrongClock: boolean) => void;
  /** Their sender is known to be gone, so these are stale at once. */
  lose: (channels: string[], now: Micros) => void;
  warn: (text: string, now: Micros) => void;
}

export interface IntakeOptions {
  clock: Clock;
  rejections: Rejections;
  destination: (machine: string) => Destination | undefined;
  record: (samples: MachineSample[]) => Promise<void>;
}

type Reject = DecodeContext["reject"];
type NativeRoute = NonNullable<ReturnType<typeof nativeRoute>>;

/** One message, as it is being read. */
interface Reception {
  message: Message;
  now: Micros;
  reject: Reject;
}

/** Stands in for a decoder's `parse`, where a payload means something only within its session. */
export type SessionParser = (now: Micros, reject: Reject) => unknown;

/** Decodes each message and hands its samples to the monitor, and then to the disk. */
export class Intake {
  messages = 0;
  samples = 0;
  readonly sources = new SourceTable();
  /** By machine, on its own topics. */
  readonly nativeTraffic = new Map<string, Traffic>();
  readonly unclaimed = new LastPayloads();
  readonly claimed = new LastPayloads();
  private lastArrival: Micros = 0;

  constructor(private readonly options: IntakeOptions) {}

  /** Those that the main connection has to follow. */
  get sourceTopics(): string[] {
    return this.sources.readers.map(({ source }) => source.topic).filter((topic) => !isSparkplugTopic(topic));
  }

  /** Compiles the sources of machines that are new or have changed, and gives those. */
  compileSources(machines: Machine[]): SourceReader[] {
    const added = this.sources.compile(machines);
    this.unclaimed.handOver((topic) => this.isClaimed(topic), this.claimed);
    for (const machine of this.nativeTraffic.keys())
      if (!this.options.destination(machine)) this.nativeTraffic.delete(machine);
    return added;
  }

  /** Resolves when the message may be acknowledged. Messages resolve in the order that they came. */
  receive(message: Message, parser?: SessionParser): Promise<void> {
    const { clock, rejections, record } = this.options;
    const now = clock();
    // A message counts once for each reason, however many of its rows are wrong.
    const faults = new Map<Reason, string>();
    const reject: Reject = (reason, detail) => {
      if (!faults.has(reason)) faults.set(reason, detail);
    };
    const samples = this.dispatch({ message, now, reject }, parser);
    const topic = message.topic.slice(0, 200);
    for (const [reason, detail] of faults) rejections.add({ time: now, topic, reason, detail });
    this.messages += 1;
    this.samples += samples.length;
    return record(samples);
  }

  /** The first machine that takes this topic. */
  machineOf(topic: string): string | undefined {
    const machine = this.sources.routesOf(topic)[0]?.reader.machine ?? nativeRoute(topic)?.machine;
    return machine !== undefined && this.options.destination(machine) ? machine : undefined;
  }

  /** Lists a message that was heard in passing, unless a machine takes its topic. */
  overhear(message: Message): void {
    if (!this.isClaimed(message.topic)) this.unclaimed.note(message, this.options.clock());
  }

  /** These sources are known to be alive, with no message to show it. */
  repeat(readers: SourceReader[]): void {
    const now = this.options.clock();
    const samples = readers.flatMap((reader) => this.deliver(reader, reader.repeat(now), now));
    if (samples.length > 0) void this.options.record(samples);
  }

  /** This source is known to be gone. */
  lose(reader: SourceReader): void {
    reader.release();
    this.options.destination(reader.machine)?.lose(Object.keys(reader.source.channels), this.options.clock());
  }

  private isClaimed(topic: string): boolean {
    return isClaimed(topic, this.sources, (machine) => this.options.destination(machine) !== undefined);
  }

  private dispatch(reception: Reception, parser?: SessionParser): MachineSample[] {
    const { message, now, reject } = reception;
    const { topic, payload, retained, isTooLarge } = message;
    // A broad filter may bring Sparkplug to the main connection as well.
    if (!parser && isSparkplugTopic(topic)) return [];
    const routes = this.sources.routesOf(topic);
    const native = routes.length > 0 ? undefined : nativeRoute(topic);
    const destination = native && this.options.destination(native.machine);
    if (routes.length === 0 && !destination) {
      this.unclaimed.note(message, now);
      if (native) reject("unknown-machine", `no machine has the id ${quoted(native.machine)}`);
      // A session has to be followed through the messages that no source wants, too.
      if (!parser) return [];
    }
    if (isTooLarge || payload.length > LARGEST_MESSAGE) {
      reject("too-large", "a message is at most 4 MiB");
      return [];
    }
    // It was taken when it was new, or else its age is unknown. Either way it says nothing about now.
    if (retained) return [];
    if (native && destination) return this.readNative(reception, native, destination);
    if (!parser) return this.readSources(reception, routes, parsedOnce(reception));
    const parsed = parser(now, reject);
    return parsed === undefined ? [] : this.readSources(reception, routes, () => parsed);
  }

  private readNative(
    reception: Reception,
    { machine, decode }: NativeRoute,
    destination: Destination,
  ): MachineSample[] {
    const context = this.contextOf(reception, destination);
    // A batch may list its newest row first.
    const live = decode(reception.message.payload, context).sort((a, b) => a.time - b.time);
    let traffic = this.nativeTraffic.get(machine);
    if (!traffic) this.nativeTraffic.set(machine, (traffic = new Traffic()));
    traffic.count(reception.now, context.senderClock);
    return this.deliver({ machine, traffic }, { live, past: [] }, reception.now);
  }

  private readSources(reception: Reception, routes: Route[], parse: Parse): MachineSample[] {
    const { message, now, reject } = reception;
    let takers = 0;
    const samples = shortlistOf(routes)(parse).flatMap(({ reader, subtopic }) => {
      if (!reader.mayRead(subtopic)) return this.takeSignOfLife(reader, now);
      const parsed = parse(reader.decoder);
      const decoded = parsed === undefined ? undefined : reader.decode(parsed, subtopic, now, reject);
      if (parsed !== undefined && !decoded) return [];
      takers += 1;
      this.keep(message, reader, now);
      return decoded ? this.readSource(reception, reader, decoded) : this.takeSignOfLife(reader, now);
    });
    if (routes.length > 0 && takers === 0) this.unclaimed.note(message, now);
    return samples;
  }

  private readSource(reception: Reception, reader: SourceReader, decoded: Decoded): MachineSample[] {
    const destination = this.options.destination(reader.machine);
    if (!destination) return [];
    const context = this.contextOf(reception, destination, reader);
    const samples = reader.samplesOf(decoded, context, reception.now);
    reader.traffic.count(reception.now, context.senderClock);
    return this.deliver(reader, samples, reception.now);
  }

  /** A message that cannot be read still shows that its source lives, unless it may be another machine's. */
  private takeSignOfLife(reader: SourceReader, now: Micros): MachineSample[] {
    if (reader.source.layout.where) return [];
    reader.traffic.count(now);
    return this.deliver(reader, reader.repeat(now), now);
  }

  /** One payload a second is enough to make a further mapping from. A birth comes only once. */
  private keep(message: Message, { traffic, source }: SourceReader, now: Micros): void {
    const isSparkplug = source.format === "sparkplug";
    if (!isSparkplug && traffic.kept && now - traffic.kept.at < SECOND) return;
    traffic.kept = { topic: isSparkplug ? source.topic : message.topic, at: now };
    this.claimed.note(message, now);
  }

  private deliver(
    { machine, traffic }: Pick<SourceReader, "machine" | "traffic">,
    { live, past }: Samples,
    now: Micros,
  ): MachineSample[] {
    const destination = this.options.destination(machine);
    for (const sample of live) destination?.judgeSample(sample, now, traffic.hasWrongClock);
    const stored: MachineSample[] = [];
    for (const sample of past.length === 0 ? live : [...past, ...live]) {
      for (const { time, values } of storedPartsOf(sample)) stored.push({ machine, time, values });
    }
    return stored;
  }

  private contextOf({ now, reject }: Reception, destination: Destination, reader?: SourceReader): DecodeContext {
    return {
      channels: destination.channels,
      arrival: () => this.arrivalAt(now),
      localTime: reader?.localTime,
      senderClock: { isWrong: false },
      reject,
      warn: (text) => destination.warn(text, now),
    };
  }

  private arrivalAt(now: Micros): Micros {
    const isSameMoment = now <= this.lastArrival && this.lastArrival - now < SECOND;
    this.lastArrival = isSameMoment ? this.lastArrival + 1 : now;
    return this.lastArrival;
  }
}

/** However many machines share a topic. */
function parsedOnce({ message, reject }: Reception): Parse {
  const parses = new Map<Decoder, unknown>();
  return (decoder) => {
    if (!parses.has(decoder)) parses.set(decoder, decoder.parse(message.payload, reject));
    return parses.get(decoder);
  };
}
