import type { Decoder } from "../../core/decoders/decoder";
import { isSparkplugTopic } from "../../core/decoders/sparkplug-topic";
import { quoted } from "../../core/decoders/text";
import type { Machine } from "../../core/machines/kinds";
import type { Steps } from "../../lib/steps";
import { SECOND, type Micros } from "../../lib/time";
import type { Inlet } from "../inlet";
import type { InputParts } from "../input";
import type { DecodeContext, Reason } from "../mapping/context";
import { FlatRowReader } from "../mapping/flat-rows";
import { shortlistOf, type Parse } from "../mapping/shortlist";
import type { SourceReader } from "../mapping/source-reader";
import { SourceTable, type Route } from "../mapping/source-table";
import { Traffic } from "../mapping/traffic";
import { LARGEST_MESSAGE } from "./brokers/packet-framer";
import { LastPayloads } from "./last-payloads";
import type { Message } from "./message";
import type { NativeRoute } from "./native";
import { TopicRoutes, type TopicRoute } from "./topic-routes";

type Reject = DecodeContext["reject"];

/** One message, as it is being read. */
interface Reception {
  message: Message;
  now: Micros;
  reject: Reject;
}

/** Stands in for a decoder's `parse`, where a payload means something only within its session. */
export type SessionParser = (now: Micros, reject: Reject) => Steps<unknown>;

/** Finds each message's machines by its topic, decodes it, and hands it to the dispatcher. */
export class Intake {
  messages = 0;
  readonly sources = new SourceTable();
  /** By machine, on its own topics. */
  readonly nativeTraffic = new Map<string, Traffic>();
  readonly unclaimed = new LastPayloads();
  readonly claimed = new LastPayloads();
  private readonly routes = new TopicRoutes(this.sources);
  private readonly isMachine = (id: string): boolean => this.parts.dispatcher.inletOf(id) !== undefined;

  constructor(private readonly parts: Pick<InputParts, "dispatcher" | "rejections" | "clock">) {}

  /** Those that the main connection has to subscribe to. */
  get sourceTopics(): string[] {
    return this.sources.readers.map(({ source }) => source.topic).filter((topic) => !isSparkplugTopic(topic));
  }

  /** Compiles the sources of machines that are new or have changed, and gives those. */
  compileSources(machines: Machine[]): SourceReader[] {
    const added = this.sources.compile(machines);
    this.routes.clear();
    this.unclaimed.handOver((topic) => this.routes.isClaimed(topic, this.isMachine), this.claimed);
    for (const machine of this.nativeTraffic.keys()) if (!this.isMachine(machine)) this.nativeTraffic.delete(machine);
    return added;
  }

  /** Resolves when the message may be acknowledged. A large one may resolve after another machine's later ones. */
  receive(message: Message, parser?: SessionParser): Promise<void> {
    const { clock, dispatcher } = this.parts;
    const now = clock();
    const route = this.routes.of(message.topic);
    this.messages += 1;
    if (this.deliverFlatRows(message, route, now)) return dispatcher.synced();
    // A broad filter may bring Sparkplug to the main connection as well.
    if (route.isSparkplug && !parser) return dispatcher.synced();
    return dispatcher.run(route.queues, this.read(message, route, now, parser));
  }

  /** The first machine that takes this topic. */
  machineOf(topic: string): string | undefined {
    const { machine } = this.routes.of(topic);
    return machine !== undefined && this.isMachine(machine) ? machine : undefined;
  }

  /** Lists a message that was heard in passing, unless a machine takes its topic. */
  overhear(message: Message): void {
    if (!this.routes.isClaimed(message.topic, this.isMachine)) this.unclaimed.note(message, this.parts.clock());
  }

  /** These sources are known to be alive, with no message to show it. */
  repeat(readers: SourceReader[]): void {
    const { dispatcher, clock } = this.parts;
    const now = clock();
    for (const reader of readers.filter(({ machine }) => !dispatcher.isBusy(machine)))
      void dispatcher.run([reader.machine], dispatcher.repeatSteadyValues(reader, now));
  }

  /** This source is known to be gone. */
  lose(reader: SourceReader): void {
    this.parts.dispatcher.lose(reader, this.parts.clock());
  }

  /** The quick way, for most messages. False if this one has to be read in the general way. */
  private deliverFlatRows(message: Message, route: TopicRoute, now: Micros): boolean {
    const { dispatcher } = this.parts;
    const { machine, sources } = route;
    if (machine === undefined || sources.length > 1 || message.retained || dispatcher.isBusy(machine)) return false;
    const inlet = dispatcher.inletOf(machine);
    if (!inlet) return false;
    if (route.flat?.inlet !== inlet) route.flat = { inlet, reader: this.flatReaderOf(route, inlet) };
    if (!route.flat.reader?.deliver(message.payload, now)) return false;
    const source = route.native ? undefined : sources[0];
    if (source) this.keep(message, source.reader, now);
    return true;
  }

  private flatReaderOf({ native, sources: [source] }: TopicRoute, inlet: Inlet): FlatRowReader | undefined {
    const layout = native ? native.flatLayout(inlet.channels) : source?.reader.flatLayout(source.subtopic);
    return layout && new FlatRowReader(inlet, layout, source?.reader.traffic ?? this.nativeTrafficOf(inlet.machine));
  }

  private nativeTrafficOf(machine: string): Traffic {
    let traffic = this.nativeTraffic.get(machine);
    if (!traffic) this.nativeTraffic.set(machine, (traffic = new Traffic()));
    return traffic;
  }

  private *read(message: Message, route: TopicRoute, now: Micros, parser?: SessionParser): Steps {
    // A message counts once for each reason, however many of its rows are wrong.
    const reasons: Reason[] = [];
    const reject: Reject = (reason, detail) => {
      if (reasons.includes(reason)) return;
      reasons.push(reason);
      this.parts.rejections.add({ time: now, topic: message.topic.slice(0, 200), reason, detail });
    };
    const reception = { message, now, reject };

    const { sources, native } = route;
    const inlet = native && this.parts.dispatcher.inletOf(native.machine);
    if (sources.length === 0 && !inlet) {
      this.unclaimed.note(message, now);
      if (native) reject("unknown-machine", `no machine has the id ${quoted(native.machine)}`);
      // A session has to be tracked through the messages that no source wants, too.
      if (!parser) return;
    }
    if (message.isTooLarge || message.payload.length > LARGEST_MESSAGE)
      return reject("too-large", "a message is at most 4 MiB");
    // It was read when it was new, or else its age is unknown. Either way it says nothing about now.
    if (message.retained) return;
    if (native && inlet) return yield* this.readNative(reception, native, inlet);
    if (!parser) return yield* this.readSources(reception, sources, parsedOnce(reception));
    const parsed = yield* parser(now, reject);
    if (parsed === undefined) return;
    const known = new Map(sources.map(({ reader }) => [reader.decoder, parsed]));
    yield* this.readSources(reception, sources, parsedOnce(reception, known));
  }

  private *readNative({ message, now, reject }: Reception, { decode }: NativeRoute, inlet: Inlet): Steps {
    const context = inlet.contextOf(now, reject);
    // A batch may list its newest row first.
    const live = (yield* decode(message.payload, context)).sort((a, b) => a.time - b.time);
    const traffic = this.nativeTrafficOf(inlet.machine);
    traffic.count(now, context.senderClock);
    yield* inlet.deliverSamples({ live, past: [] }, now, traffic.hasWrongClock);
  }

  private *readSources({ message, now, reject }: Reception, routes: Route[], parse: Parse): Steps {
    let isRead = false;
    for (const { reader, subtopic } of routes.length < 2 ? routes : yield* shortlistOf(routes, parse)) {
      if (!reader.mayRead(subtopic)) {
        yield* this.noteSignOfLife(reader, now);
        continue;
      }
      const parsed = yield* parse(reader.decoder);
      const decoded = parsed === undefined ? undefined : yield* reader.decode(parsed, subtopic, now, reject);
      if (parsed !== undefined && !decoded) continue;
      isRead = true;
      this.keep(message, reader, now);
      yield* decoded
        ? this.parts.dispatcher.deliverRows(reader, decoded, now, reject)
        : this.noteSignOfLife(reader, now);
    }
    if (routes.length > 0 && !isRead) this.unclaimed.note(message, now);
  }

  /** A message that cannot be read still shows that its source lives, unless it may be another machine's. */
  private *noteSignOfLife(reader: SourceReader, now: Micros): Steps {
    if (reader.source.layout.where) return;
    reader.traffic.count(now);
    yield* this.parts.dispatcher.repeatSteadyValues(reader, now);
  }

  /** One payload a second is enough to make a further mapping from. A birth comes only once. */
  private keep(message: Message, { traffic, source }: SourceReader, now: Micros): void {
    const isSparkplug = source.format === "sparkplug";
    if (!isSparkplug && traffic.kept && now - traffic.kept.at < SECOND) return;
    traffic.kept = { topic: isSparkplug ? source.topic : message.topic, at: now };
    this.claimed.note(message, now);
  }
}

/** However many machines share a topic. */
function parsedOnce({ message, reject }: Reception, known = new Map<Decoder, unknown>()): Parse {
  return function* (decoder) {
    if (!known.has(decoder)) known.set(decoder, yield* decoder.parse(message.payload, reject));
    return known.get(decoder);
  };
}
