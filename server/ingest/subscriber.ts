import mqtt, { type IPublishPacket, type MqttClient } from "mqtt";
import type { Logger } from "pino";
import { causeOf } from "../errors";
import { withoutCredentials } from "../network";
import type { Message } from "./intake";
import { NATIVE_TOPICS } from "./native";

export interface SubscriberOptions {
  url: string;
  clientId: string;
  /** Whether the broker is to queue messages while we are away. */
  keepsSession: boolean;
  /** Resolves when the message is safe on disk. */
  receive: (message: Message) => Promise<void>;
  log: Logger;
}

const PUBACK = 0x40;
const SUBSCRIPTION_REFUSED = 0x80;
/** mqtt.js holds back its own acknowledgement if a handler fails. It does not document that, so its version is pinned. */
const NOT_YET = new Error("acknowledged once it is stored");

/** The server's connection to its broker. It reconnects by itself, for as long as it takes. */
export class Subscriber {
  /** Settles after the first try, whether or not that worked. */
  readonly firstTry: Promise<void>;
  private failure: string | undefined = "connecting";
  private lastReceived: Promise<void> = Promise.resolve();
  private isStopping = false;
  private readonly client: MqttClient;

  constructor(private readonly options: SubscriberOptions) {
    const { url, clientId, keepsSession } = options;
    this.client = mqtt.connect(url, {
      clientId,
      clean: !keepsSession,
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
      this.client.on("connect", () => void this.subscribe().then(settle));
      this.client.on("error", (error) => this.fail(causeOf(error)));
      this.client.on("close", () => {
        this.fail(this.failure === undefined || this.failure === "connecting" ? "the connection closed" : this.failure);
        settle();
      });
    });
  }

  get problem(): string | undefined {
    return (
      this.failure && `No data can arrive from the broker at ${withoutCredentials(this.options.url)}: ${this.failure}.`
    );
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    await this.lastReceived;
    await this.client.endAsync(!this.client.connected);
  }

  private async subscribe(): Promise<void> {
    try {
      const [grant] = await this.client.subscribeAsync(NATIVE_TOPICS, { qos: 1 });
      if (grant?.qos === SUBSCRIPTION_REFUSED) throw new Error(`it refused the subscription to ${NATIVE_TOPICS}`);
      this.failure = undefined;
      this.options.log.info(`subscribed to ${NATIVE_TOPICS} at ${withoutCredentials(this.options.url)}`);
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
    this.options.log.error(this.problem);
  }
}
