import type { Machine } from "../../core/machines/kinds";
import { repeat } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import type { Input, InputParts } from "../input";
import type { Broker, Connection } from "./brokers/broker";
import { Intake } from "./intake";
import { NATIVE_TOPICS, nativeTopicsOf } from "./native";
import { SparkplugLink } from "./sparkplug/link";
import { TopicDiscovery } from "./topic-discovery";

export interface MqttParts extends InputParts {
  broker: Broker;
  /** Given if other shard runtimes take the data of other machines from the same broker. */
  others?: () => Machine[];
}

export interface MqttInput extends Input {
  intake: Intake;
  /** The one that the machines' data comes on, unless it is Sparkplug. */
  connection: Connection;
  sparkplug: SparkplugLink;
  discovery: TopicDiscovery;
}

/** Subscribes to the machines' topics. */
export function startMqttInput(parts: MqttParts, onStop: OnStop): MqttInput {
  const { broker, others, clock, log } = parts;
  const intake = new Intake(parts);
  const sparkplug = new SparkplugLink({ broker, intake, clock, log });
  const discovery = new TopicDiscovery({ broker, intake, others, clock });

  function compileTopics(): string[] {
    const machines = parts.machines();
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

  return {
    intake,
    connection,
    sparkplug,
    discovery,
    get messages() {
      return intake.messages;
    },
    get problem() {
      return connection.state.problem;
    },
    get warnings() {
      return connection.state.warnings;
    },
    reconfigure() {
      connection.subscribe(compileTopics());
      discovery.refresh();
    },
  };
}
