import type { Logger } from "pino";
import type { Machine } from "../../core/machines/kinds";
import { repeat } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import type { Clock } from "../../lib/time";
import type { Broker, Connection } from "./brokers/broker";
import { Intake, type IntakeOptions } from "./intake";
import { TopicDiscovery } from "./topic-discovery";
import { NATIVE_TOPICS, nativeTopicsOf } from "./native";
import { SparkplugLink } from "./sparkplug/link";

export interface IngestOptions extends Pick<IntakeOptions, "record" | "rejections"> {
  broker: Broker;
  fleet: { machines: () => Machine[]; monitor: IntakeOptions["destination"] };
  /** Given if other shard runtimes take the data of other machines from the same broker. */
  others?: () => Machine[];
  clock: Clock;
  log: Logger;
}

export interface Ingest {
  intake: Intake;
  /** The one that the machines' data comes on, unless it is Sparkplug. */
  connection: Connection;
  sparkplug: SparkplugLink;
  discovery: TopicDiscovery;
  /** Call it when the machines have changed. */
  resubscribe: () => void;
}

/** Subscribes to the machines' topics. */
export function startIngest(options: IngestOptions, onStop: OnStop): Ingest {
  const { broker, fleet, others, record, rejections, clock, log } = options;
  const intake = new Intake({ clock, rejections, destination: (machine) => fleet.monitor(machine), record });
  const sparkplug = new SparkplugLink({ broker, intake, clock, log });
  const discovery = new TopicDiscovery({ broker, intake, others, clock });

  function compileTopics(): string[] {
    const machines = fleet.machines();
    sparkplug.subscribe(intake.compileSources(machines));
    // All of our own topics if no other shard runtime wants some, so that a mistyped id is heard and reported.
    const native = others ? machines.map(({ id }) => nativeTopicsOf(id)) : [NATIVE_TOPICS];
    return [...new Set([...native, ...intake.sourceTopics])];
  }

  const connection = broker.connect({
    topics: compileTopics(),
    receive: (message) => intake.receive(message),
    machineOf: (topic) => intake.machineOf(topic),
  });
  onStop(repeat(250, () => sparkplug.tick()));
  onStop(repeat(1000, () => discovery.tick()));

  function resubscribe(): void {
    connection.subscribe(compileTopics());
    discovery.refresh();
  }
  return { intake, connection, sparkplug, discovery, resubscribe };
}
