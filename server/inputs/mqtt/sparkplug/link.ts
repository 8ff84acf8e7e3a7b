import type { Logger } from "pino";
import { sparkplug } from "../../../core/decoders/formats/sparkplug";
import { sparkplugTopicOf } from "../../../core/decoders/sparkplug-topic";
import { causeOf } from "../../../lib/errors";
import type { Clock } from "../../../lib/time";
import type { SourceReader } from "../../mapping/source-reader";
import type { Broker, Connection } from "../brokers/broker";
import type { Intake } from "../intake";
import type { Message } from "../message";
import { SparkplugHost } from "./host";

export interface LinkOptions {
  broker: Broker;
  intake: Intake;
  clock: Clock;
  log: Logger;
}

const isSparkplug = ({ source }: SourceReader): boolean => source.format === "sparkplug";
const sendersOf = (readers: SourceReader[]): string[] => readers.map(({ source }) => source.topic);

/**
 * Joins the Sparkplug host to the broker and to intake. A host must have a clean session, since a queue would hand it
 * data whose births it never saw, so it has a connection of its own. That is made once a machine needs it.
 */
export class SparkplugLink {
  connection: Connection | undefined;
  private readers: SourceReader[] = [];
  private bySender = new Map<string, SourceReader[]>();

  private readonly host = new SparkplugHost({
    publish: (publication) =>
      void this.connection?.publish(publication).catch((error: unknown) => {
        this.options.log.warn(`cannot ask for a rebirth on ${publication.topic}: ${causeOf(error)}`);
      }),
    onUncertain: (sender) => this.bySender.get(sender)?.forEach((reader) => reader.release()),
    onDeath: (sender) => this.bySender.get(sender)?.forEach((reader) => this.options.intake.lose(reader)),
  });

  constructor(private readonly options: LinkOptions) {}

  subscribe(added: SourceReader[]): void {
    const { broker, intake } = this.options;
    this.readers = intake.sources.readers.filter(isSparkplug);
    this.bySender = new Map();
    for (const reader of this.readers)
      this.bySender.set(reader.source.topic, [...(this.bySender.get(reader.source.topic) ?? []), reader]);
    this.host.expect(sendersOf(this.readers));

    if (this.connection) {
      this.connection.subscribe(this.host.filters);
      this.host.greet(sendersOf(added.filter(isSparkplug)));
    } else if (this.readers.length > 0) {
      this.connection = broker.connect({
        name: "spb",
        topics: this.host.filters,
        receive: (message) => this.receive(message),
        onConnect: () => {
          this.host.disconnect();
          this.host.greet(sendersOf(this.readers));
        },
      });
    }
  }

  /** An open session is a sign of life: the broker would have sent the node's will if it had gone silent. */
  tick(): void {
    const { intake, clock } = this.options;
    if (!this.connection) return;
    if (this.connection.state.connectedAt === undefined) return this.host.disconnect();
    this.host.tick(clock());
    intake.repeat(this.readers.filter(({ source }) => this.host.isOnline(source.topic)));
  }

  private receive(message: Message): Promise<void> {
    const topic = sparkplugTopicOf(message.topic);
    const { host } = this;
    return this.options.intake.receive(message, function* (now, reject) {
      if (!topic || topic.type.endsWith("CMD")) return undefined;
      const payload = yield* sparkplug.parse(message.payload, reject);
      return payload && (yield* host.receive(topic, payload, now, reject));
    });
  }
}
