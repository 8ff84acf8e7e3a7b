import mqtt, { type IPublishPacket, type MqttClient } from "mqtt";
import type { Logger } from "pino";
import { causeOf } from "../../errors";
import { withoutCredentials } from "../../network";
import type { Clock, Micros } from "../../time";
import type { Connection, ConnectionOptions, ConnectionState, Publication } from "./broker";
import { withoutOverlaps } from "./topic-filters";

export interface SubscriberOptions extends ConnectionOptions {
  url: string;
  clientId: string;
  clock: Clock;
  log: Logger;
}

const PUBACK = 0x40;
/** mqtt.js holds back its own acknowledgement if a handler fails. It does not document that, so its version is pinned. */
const NOT_YET = new Error("acknowledged once it is stored");

/** A connection to the plant's own broker. */
export class Subscriber implements Connection {
  readonly firstTry: Promise<void>;
  private failure: string | undefined = "connecting";
  private followed: string[];
  private topics: string[];
  private connectedAt: Micros | undefined;
  private connections = 0;
  private lastReceived: Promise<void> = Promise.resolve();
  private isStopping = false;
  private readonly client: MqttClient;

  constructor(private readonly options: SubscriberOptions) {
    const { url, clientId, name, topics, will } = options;
    this.followed = topics;
    this.topics = withoutOverlaps(topics);
    this.client = mqtt.connect(url, {
      clientId,
      clean: name !== undefined,
      will: will && { qos: 1, ...will },
      keepalive: 15,
      connectTimeout: 5000,
      reconnectOnConnackError: true,
      // Subscribing on every connection also covers a broker that has forgotten the session.
      resubscribe: false,
    });
    this.client.handleMessage = (packet, done) => {
      this.handle(packet);
      done(packet.qos === 1 ? NOT_YET : undefined);
    };
    this.firstTry = new Promise((settle) => {
      this.client.on("connect", () => {
        this.connectedAt = options.clock();
        this.connections += 1;
        void this.subscribe(this.topics).then(options.onConnect).then(settle);
      });
      this.client.on("error", (error) => this.fail(causeOf(error)));
      this.client.on("close", () => {
        this.connectedAt = undefined;
        this.fail(this.failure === undefined || this.failure === "connecting" ? "the connection closed" : this.failure);
        settle();
      });
    });
  }

  get state(): ConnectionState {
    const { failure, connectedAt, connections, topics, options } = this;
    const problem = failure && `No data can arrive from the broker at ${withoutCredentials(options.url)}: ${failure}.`;
    return { problem, connectedAt, reconnects: Math.max(0, connections - 1), protocol: "MQTT 3.1.1", topics };
  }

  follow(topics: string[]): void {
    if (topics === this.followed) return;
    this.followed = topics;
    const before = this.topics;
    this.topics = withoutOverlaps(topics);
    if (!this.client.connected) return;
    const added = this.topics.filter((topic) => !before.includes(topic));
    const dropped = before.filter((topic) => !this.topics.includes(topic));
    if (added.length > 0) void this.subscribe(added);
    if (dropped.length > 0) this.client.unsubscribe(dropped);
  }

  async publish({ topic, payload, retain = false, qos = 1 }: Publication): Promise<void> {
    if (!this.client.connected) throw new Error(this.failure);
    await this.client.publishAsync(topic, payload, { retain, qos });
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    await this.lastReceived;
    await this.client.endAsync(!this.client.connected);
  }

  private async subscribe(topics: string[]): Promise<void> {
    try {
      if (topics.length > 0) await this.client.subscribeAsync(topics, { qos: this.options.qos ?? 1 });
      this.failure = undefined;
      this.options.log.info(`subscribed to ${topics.join(", ")} at ${withoutCredentials(this.options.url)}`);
    } catch (error) {
      this.fail(causeOf(error));
    }
  }

  /** Many messages share one sync, since the next is taken before this one is acknowledged. */
  private handle({ topic, payload, retain, qos, messageId = 0 }: IPublishPacket): void {
    // A packet's id means nothing on a later connection, where the broker sends it again.
    const { stream } = this.client;
    this.lastReceived = this.options.receive({ topic, payload: payload as Buffer, retained: retain }).then(() => {
      if (qos === 1 && stream.writable) stream.write(Buffer.from([PUBACK, 2, messageId >> 8, messageId & 0xff]));
    });
  }

  private fail(failure: string): void {
    if (this.isStopping || failure === this.failure) return;
    this.failure = failure;
    this.options.log.error(this.state.problem);
  }
}
