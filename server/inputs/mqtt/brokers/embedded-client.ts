import type { Socket } from "node:net";
import type { Aedes, Client } from "aedes";
import type { Publish } from "../message";
import { Acknowledgements, pubacksOf } from "./acknowledgements";
import { BoundedStream, weightOf } from "./bounded-stream";
import { PacketFramer } from "./packet-framer";

/** MQTT gives a client half as long again as it promised. */
const KEEP_ALIVE_MS_A_SECOND = 1500;

/** What a client needs of its broker. */
export interface Host {
  aedes: Aedes;
  /** Whether the server takes this message now, with nothing for aedes to refuse. */
  accepts: (client: Client, topic: string) => boolean;
  handOver: (sender: string, publish: Publish) => Promise<void> | undefined;
  /** The packet for other clients, if any may want it now or later. */
  toForward: (publish: Publish) => Parameters<Aedes["publish"]>[0] | undefined;
}

/** A message that was read here, or what lets aedes go on with one that it read. */
type Answer = Publish | (() => void);

/**
 * One connection to the embedded broker. Its messages at QoS 0 and 1 are read and acknowledged here, at a fraction of
 * what aedes would spend, and aedes sees one only if it is to be retained or passed on. All else is left to aedes.
 */
export class EmbeddedClient {
  readonly client: Client;
  readonly acknowledgements: Acknowledgements<Answer>;
  private readonly stream: BoundedStream;
  /** Once aedes has had one message it gets all, since one that was read here could overtake it. */
  private leavesAllToAedes = false;

  constructor(
    private readonly socket: Socket,
    private readonly host: Host,
  ) {
    this.stream = new BoundedStream(socket, new PacketFramer(false, (publish) => this.read(publish)));
    this.acknowledgements = new Acknowledgements(this.stream, (answers) => this.answer(answers));
    this.client = host.aedes.handle(this.stream);
  }

  /** aedes would take a client for silent while its messages are read here. */
  watchKeepAlive(seconds: number): void {
    if (seconds === 0 || this.stream.destroyed) return;
    const timer = setTimeout(() => this.stream.destroy(new Error("it fell silent")), seconds * KEEP_ALIVE_MS_A_SECOND);
    this.socket.on("data", () => timer.refresh());
    this.stream.once("close", () => clearTimeout(timer));
  }

  private read(publish: Publish): boolean {
    const { client, host } = this;
    this.leavesAllToAedes ||= publish.qos > 1 || !client.connected || !host.accepts(client, publish.topic);
    if (this.leavesAllToAedes) return false;
    // To the server it is new, whether or not it is also to be retained.
    const stored = host.handOver(client.id, publish.retained ? { ...publish, retained: false } : publish);
    this.acknowledgements.add(stored, weightOf(publish.payload), publish);
    return true;
  }

  private answer(answers: Answer[]): void {
    const messageIds: number[] = [];
    for (const answer of answers)
      if (typeof answer !== "function" && answer.messageId !== undefined) messageIds.push(answer.messageId);
    if (messageIds.length > 0 && this.stream.writable) this.stream.write(pubacksOf(messageIds));
    // A turn later, aedes has seen any subscription that was sent before these.
    setImmediate(() => {
      // aedes drops a message that a later one overtakes, as happens to a retained one. A callback each keeps the order.
      for (const answer of answers) {
        const next = typeof answer === "function" ? answer : this.forwarding(answer);
        if (next) setImmediate(next);
      }
    });
  }

  private forwarding(publish: Publish): (() => void) | undefined {
    const packet = this.host.toForward(publish);
    if (!packet) return undefined;
    const weight = weightOf(publish.payload);
    this.stream.owe(weight);
    return () => this.host.aedes.publish(packet, () => this.stream.release(weight));
  }
}
