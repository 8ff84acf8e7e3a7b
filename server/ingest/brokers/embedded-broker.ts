import { once } from "node:events";
import { createServer, type AddressInfo, type Socket } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Aedes, type PublishPacket } from "aedes";
import { cannotListen, urlOf } from "../../network";
import type { Clock } from "../../time";
import type { Broker, Connection, ConnectionOptions, Publication } from "./broker";
import { matcherOf } from "./topic-filters";

interface Listener {
  follows: (topic: string) => boolean;
  receive: ConnectionOptions["receive"];
}

/**
 * A broker for sites that have none. It has no queue for the server: each message is handed over as it comes,
 * and its sender is acknowledged once it is stored.
 */
export class EmbeddedBroker implements Broker {
  readonly isEmbedded = true;
  url = "";
  private isOpen = false;
  private readonly waiting: (() => void)[] = [];
  private readonly listeners = new Set<Listener>();
  private readonly sockets = new Set<Socket>();
  private lastReceived: Promise<unknown> = Promise.resolve();

  private readonly aedes = new Aedes({
    preConnect: (_client, _packet, admit) => {
      if (this.isOpen) admit(null, true);
      else this.waiting.push(() => admit(null, true));
    },
    authorizePublish: (_client, packet, allow) => {
      if (packet.topic.startsWith("$SYS")) return allow(new Error("not accepted"));
      // Left unanswered, so that its sender keeps it for the next start.
      if (!this.isOpen) return;
      // aedes drops a message that a later one overtakes, as happens to a retained one. A turn each keeps them in order.
      void this.handOver(packet).then(() => setImmediate(allow));
    },
  });

  private readonly server = createServer({ noDelay: true }, (socket) => {
    this.sockets.add(socket.once("close", () => this.sockets.delete(socket)));
    this.aedes.handle(socket);
  });

  constructor(private readonly clock: Clock) {}

  /** Until `open`, clients wait, so that nothing is published before the server follows it. */
  async listen(host: string, port: number): Promise<void> {
    await this.aedes.listen();
    await once(this.server.listen(port, host), "listening").catch((error: unknown) => {
      throw cannotListen(port, "--mqtt-port", error);
    });
    this.url = urlOf("mqtt", host, (this.server.address() as AddressInfo).port);
  }

  open(): void {
    this.isOpen = true;
    for (const admit of this.waiting.splice(0)) admit();
  }

  connect({ topics, receive, onConnect }: ConnectionOptions): Connection {
    const listener = { follows: matcherOf(topics), receive };
    const state = { problem: undefined, connectedAt: this.clock(), reconnects: 0, protocol: "MQTT 3.1.1", topics };
    this.listeners.add(listener);
    return {
      firstTry: nextTurn().then(onConnect),
      state,
      follow(filters) {
        if (filters === state.topics) return;
        state.topics = filters;
        listener.follows = matcherOf(filters);
      },
      publish: (publication) => this.publish(publication),
      stop: async () => {
        this.listeners.delete(listener);
        await this.lastReceived;
      },
    };
  }

  /** Takes no more messages, and acknowledges those that it has taken. */
  async drain(): Promise<void> {
    this.isOpen = false;
    await this.lastReceived;
    await nextTurn();
    await nextTurn();
  }

  async stop(): Promise<void> {
    this.server.close();
    await new Promise<void>((resolve) => this.aedes.close(resolve));
    // aedes knows nothing of a socket that never said CONNECT.
    for (const socket of this.sockets) socket.destroy();
  }

  /** Resolves in the order of arrival, which is the order that acknowledgements must keep. */
  private handOver({ topic, payload }: PublishPacket): Promise<unknown> {
    const awaited = [this.lastReceived];
    for (const { follows, receive } of this.listeners) {
      if (follows(topic)) awaited.push(receive({ topic, payload: payload as Buffer, retained: false }));
    }
    return (this.lastReceived = Promise.all(awaited).then(() => undefined));
  }

  private publish({ topic, payload, retain = false, qos = 1 }: Publication): Promise<void> {
    return new Promise((resolve, reject) => {
      const packet = { cmd: "publish", topic, payload: Buffer.from(payload), retain, qos, dup: false } as const;
      setImmediate(() => this.aedes.publish(packet, (error) => (error ? reject(error) : resolve())));
    });
  }
}
