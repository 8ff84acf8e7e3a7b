import type { Duplex } from "node:stream";
import mqtt, { ErrorWithSubackPacket, ReasonCodes, type IClientOptions, type MqttClient } from "mqtt";
import type { Publish, Receive } from "../message";
import { Acknowledgements, pubacksOf } from "./acknowledgements";
import { BoundedStream, weightOf } from "./bounded-stream";
import type { Publication } from "./broker";
import { PacketFramer, publishOf } from "./packet-framer";

const SESSION_TAKEN_OVER = 0x8e;
const LONGEST_GOODBYE_MS = 1000;

/** One network connection to a broker, from its CONNECT to its close. */
export class Link {
  /** Whether the broker let us in. */
  readonly accepted: Promise<boolean>;
  readonly closed: Promise<void>;
  /** What ended it, if anything said so. */
  error: Error | undefined;
  isTakenOver = false;
  private readonly client: MqttClient;
  private stream!: BoundedStream;
  private readonly acknowledgements: Acknowledgements<number>;
  private isClosing = false;
  private readonly unanswered = new Set<(error: Error) => void>();

  constructor(url: string, options: IClientOptions, receive: Receive<Publish>) {
    // The write cache holds a buffer for each of 65,536 numbers.
    const own = { resubscribe: false, manualConnect: true, writeCache: false };
    const client = (this.client = mqtt.connect(url, { ...options, ...own }));
    // mqtt.js would buffer a message of any size, and has no public way to come between it and its socket.
    const internals = client as unknown as { streamBuilder: (client: MqttClient) => Duplex };
    const { streamBuilder } = internals;
    const onPublish = (publish: Publish): void => {
      if (this.isClosing) return;
      const messageId = publish.qos === 1 ? publish.messageId : undefined;
      this.acknowledgements.add(receive(publish), weightOf(publish.payload), messageId);
    };
    const framer = new PacketFramer(options.protocolVersion === 5, (publish) => {
      if (publish.qos < 2) onPublish(publish);
      return publish.qos < 2;
    });
    internals.streamBuilder = () => (this.stream = new BoundedStream(streamBuilder(client), framer));

    // Only from a broker that sends at QoS 2, though it was not asked to.
    client.on("message", (_topic, _payload, packet) => onPublish(publishOf(packet, packet.retain)));
    client.on("error", (error) => (this.error ??= error));
    client.on("disconnect", ({ reasonCode = 0 }) => {
      this.isTakenOver = reasonCode === SESSION_TAKEN_OVER;
      const reason = (ReasonCodes as Partial<Record<number, string>>)[reasonCode];
      if (reason) this.error ??= new Error(`it closed the connection (${reason})`);
    });
    this.closed = new Promise((resolve) => client.once("close", resolve));
    this.accepted = Promise.race([
      new Promise<boolean>((resolve) => client.once("connect", () => resolve(true))),
      this.closed.then(() => false),
    ]);
    void this.closed.then(() => {
      for (const abandon of this.unanswered) abandon(new Error("the connection closed"));
    });
    client.connect();
    this.acknowledgements = new Acknowledgements(this.stream, (messageIds) => this.acknowledge(messageIds));
    this.stream.on("error", (error) => (this.error ??= error));
  }

  get isOpen(): boolean {
    return !this.stream.destroyed;
  }

  /** Gives the QoS that the broker granted, or undefined if it refused. */
  async subscribe(topic: string, qos: 0 | 1): Promise<number | undefined> {
    try {
      return (await this.answerTo(this.client.subscribeAsync(topic, { qos })))[0]?.qos;
    } catch (error) {
      if (error instanceof ErrorWithSubackPacket && this.isOpen) return undefined;
      throw error;
    }
  }

  async unsubscribe(topic: string): Promise<void> {
    await this.answerTo(this.client.unsubscribeAsync(topic));
  }

  async publish({ topic, payload, retain = false, qos = 1 }: Publication): Promise<void> {
    await this.answerTo(this.client.publishAsync(topic, payload, { retain, qos }));
  }

  /** What comes from now on is left unacknowledged, for the next connection. */
  async close(): Promise<void> {
    this.isClosing = true;
    await this.acknowledgements.sent;
    const cutOff = setTimeout(() => this.stream.destroy(), this.client.connected ? LONGEST_GOODBYE_MS : 0);
    if (this.client.connected) this.client.end();
    await this.closed;
    clearTimeout(cutOff);
  }

  cutOff(): void {
    this.isClosing = true;
    this.stream.destroy();
  }

  private acknowledge(messageIds: number[]): void {
    if (messageIds.length > 0 && this.stream.writable) this.stream.write(pubacksOf(messageIds));
  }

  /** mqtt.js would keep a request for a reconnection, which a link never makes. */
  private answerTo<Answer>(request: Promise<Answer>): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (!this.isOpen) reject(new Error("the connection closed"));
      this.unanswered.add(reject);
      void request.then(resolve, reject).finally(() => this.unanswered.delete(reject));
    });
  }
}
