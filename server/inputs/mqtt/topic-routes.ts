import { isSparkplugTopic, sparkplugTopicOf } from "../../core/decoders/sparkplug-topic";
import type { Inlet } from "../inlet";
import type { FlatRowReader } from "../mapping/flat-rows";
import type { Route, SourceTable } from "../mapping/source-table";
import { nativeRoute, type NativeRoute } from "./native";

/** In characters, with an allowance for each entry. A sender can make up topics without end. */
const MOST_REMEMBERED = 8 * 1024 * 1024;
const ENTRY_SIZE = 400;

/** What a topic alone says of its messages. */
export interface TopicRoute {
  sources: Route[];
  /** Only where no source has the topic. */
  native: NativeRoute | undefined;
  /** The first machine that it may be for. */
  machine: string | undefined;
  isSparkplug: boolean;
  /** Those whose messages it has to stay in order with: its machines, and a Sparkplug session. */
  queues: string[];
  /** Made at its first message. It has no reader if its messages cannot be flat rows. */
  flat: { inlet: Inlet; reader: FlatRowReader | undefined } | undefined;
}

/** Resolves each topic once. */
export class TopicRoutes {
  private readonly routes = new Map<string, TopicRoute>();
  private size = 0;

  constructor(private readonly table: SourceTable) {}

  of(topic: string): TopicRoute {
    return this.routes.get(topic) ?? this.resolve(topic);
  }

  /** Whether some machine takes a topic, by one of its sources or as its own. */
  isClaimed(topic: string, isMachine: (id: string) => boolean): boolean {
    const { sources, native } = this.of(topic);
    return native ? isMachine(native.machine) : sources.some(isRead);
  }

  /** Call it when the sources have changed. */
  clear(): void {
    this.routes.clear();
    this.size = 0;
  }

  private resolve(topic: string): TopicRoute {
    if (this.size > MOST_REMEMBERED) this.clear();
    const sources = this.table.routesOf(topic);
    const native = sources.length > 0 ? undefined : nativeRoute(topic);
    const machines = native ? [native.machine] : [...new Set(sources.map(({ reader }) => reader.machine))];
    const session = sparkplugTopicOf(topic);
    const route = {
      sources,
      native,
      machine: machines[0],
      isSparkplug: isSparkplugTopic(topic),
      queues: session ? [...machines, `${session.group}/${session.node}`] : machines,
      flat: undefined,
    };
    this.routes.set(topic, route);
    this.size += topic.length + ENTRY_SIZE * (1 + sources.length / 10);
    return route;
  }
}

const isRead = ({ reader, subtopic }: Route): boolean => reader.mayRead(subtopic);
