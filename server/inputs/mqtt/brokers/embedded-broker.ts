import { once } from "node:events";
import { createServer, type AddressInfo, type Server, type Socket } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import { createServer as createTlsServer } from "node:tls";
import { Aedes, type Client } from "aedes";
import type { BrokerGuard } from "../../../access/broker-guard";
import type { Certificate } from "../../../access/certificate";
import { cannotListen, urlOf } from "../../../lib/network";
import type { Clock } from "../../../lib/time";
import type { Publish, Receive } from "../message";
import { weightOf } from "./bounded-stream";
import type { Broker, Connection, ConnectionOptions, Publication } from "./broker";
import type { Deduplicator } from "./deduplicator";
import { EmbeddedClient, type Host } from "./embedded-client";
import { Guarding } from "./guarding";
import { publishOf } from "./packet-framer";
import { RetainedLimit } from "./retained-limit";
import { SubscribedRoots } from "./subscribed-roots";
import { matcherOf } from "./topic-filters";

const MOST_CLIENTS = 5000;

/** aedes refuses a topic of over 100 levels, and any with a wildcard. */
const isOrdinary = (topic: string): boolean =>
  topic !== "" && !topic.includes("#") && !topic.includes("+") && (topic.length < 100 || topic.split("/").length < 100);

export interface EmbeddedBrokerOptions {
  deduplicator: Deduplicator;
  guard: Pick<BrokerGuard, "admit">;
  /** With one, it speaks only TLS. */
  certificate?: Certificate;
  clock: Clock;
}

interface Listener {
  matches: (topic: string) => boolean;
  receive: Receive;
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
  private readonly clients = new Map<Client, EmbeddedClient>();
  private readonly subscribed = new SubscribedRoots();
  private readonly retained = new RetainedLimit();
  private readonly guarding = new Guarding((name, password) => this.options.guard.admit(name, password));
  private readonly server: Server;

  private readonly aedes = new Aedes({
    preConnect: (client, packet, admit) => {
      this.clients.get(client)?.watchKeepAlive(packet.keepalive ?? 0);
      packet.keepalive = 0;
      // A session that is kept would queue messages in memory without end, for a client that may never come back.
      packet.clean = true;
      if (this.isOpen) admit(null, true);
      else this.waiting.push(() => admit(null, true));
    },
    authenticate: this.guarding.authenticate,
    authorizeSubscribe: (client, subscription, answer) => {
      if (!client.conn.destroyed) this.subscribed.add(client, subscription.topic);
      this.guarding.authorizeSubscribe(client, subscription, answer);
    },
    authorizePublish: (client, packet, allow) => {
      if (!this.guarding.mayPublish(client, packet.topic)) return allow(new Error("not accepted"));
      // Left unanswered, so that its sender keeps it for the next start.
      if (!this.isOpen) return;
      const publish = publishOf(packet, false);
      const stored = this.handOver(client?.id ?? "", publish);
      // aedes acknowledges only what it also publishes, and no wildcard matches this topic.
      if (publish.isTooLarge)
        Object.assign(packet, { topic: "$SYS/too-large", payload: publish.payload, retain: false });
      packet.retain &&= this.retained.admits(packet.topic, packet.payload);
      const acknowledgements = client && this.clients.get(client)?.acknowledgements;
      if (acknowledgements) acknowledgements.add(stored, weightOf(publish.payload), allow);
      else setImmediate(allow);
    },
  });

  private readonly host: Host = {
    aedes: this.aedes,
    accepts: (client, topic) => this.isOpen && isOrdinary(topic) && this.guarding.mayPublish(client, topic),
    handOver: (sender, publish) => this.handOver(sender, publish),
    toForward: ({ topic, payload, qos, retained, isTooLarge }) => {
      const retain = retained && !isTooLarge && this.retained.admits(topic, payload);
      if (isTooLarge || !(retain || this.subscribed.mayWant(topic))) return undefined;
      return { cmd: "publish", topic, payload, qos: qos === 0 ? 0 : 1, retain, dup: false };
    },
  };

  constructor(private readonly options: EmbeddedBrokerOptions) {
    const { certificate } = options;
    const handle = (socket: Socket): void => this.admit(socket);
    this.server = certificate
      ? createTlsServer({ ...certificate, noDelay: true }, handle)
      : createServer({ noDelay: true }, handle);
    this.server.on("connection", (socket) => this.sockets.add(socket.once("close", () => this.sockets.delete(socket))));
    this.server.maxConnections = MOST_CLIENTS;
  }

  /** Until `open`, clients wait, so that nothing is published before the server has subscribed to it. */
  async listen(host: string, port: number): Promise<void> {
    await this.aedes.listen();
    await once(this.server.listen(port, host), "listening").catch((error: unknown) => {
      throw cannotListen(port, "--mqtt-port", error);
    });
    this.url = urlOf(this.options.certificate ? "mqtts" : "mqtt", host, (this.server.address() as AddressInfo).port);
  }

  open(): void {
    this.isOpen = true;
    for (const admit of this.waiting.splice(0)) admit();
  }

  connect({ topics, receive, onConnect }: ConnectionOptions): Connection {
    const listener = { matches: matcherOf(topics), receive };
    const state = {
      problem: undefined,
      warnings: [],
      connectedAt: this.options.clock(),
      reconnects: 0,
      protocol: "MQTT 3.1.1",
      topics,
    };
    this.listeners.add(listener);
    return {
      firstTry: nextTurn().then(onConnect),
      state,
      subscribe(filters) {
        if (filters === state.topics) return;
        state.topics = filters;
        listener.matches = matcherOf(filters);
      },
      publish: (publication) => this.publish(publication),
      stop: async () => {
        this.listeners.delete(listener);
        await this.allAcknowledged();
      },
    };
  }

  /** Takes no more messages, and acknowledges those that it has taken. */
  async drain(): Promise<void> {
    this.isOpen = false;
    await this.allAcknowledged();
    // What aedes has read takes it three turns to acknowledge and write.
    for (let turn = 0; turn < 3; turn++) await nextTurn();
  }

  async stop(): Promise<void> {
    this.server.close();
    await new Promise<void>((resolve) => this.aedes.close(resolve));
    // aedes knows nothing of a socket that never said CONNECT.
    for (const socket of this.sockets) socket.destroy();
  }

  private admit(socket: Socket): void {
    const connection = new EmbeddedClient(socket, this.host);
    const { client, acknowledgements } = connection;
    this.clients.set(client, connection);
    client.conn.once("close", () => {
      this.subscribed.remove(client);
      // aedes hands over its will within a turn.
      void nextTurn()
        .then(() => acknowledgements.sent)
        .then(() => this.clients.delete(client));
    });
  }

  private async allAcknowledged(): Promise<void> {
    await Promise.all([...this.clients.values()].map(({ acknowledgements }) => acknowledgements.sent));
  }

  private handOver(sender: string, publish: Publish): Promise<void> | undefined {
    return this.options.deduplicator.once(sender, publish, this.tellListeners);
  }

  private readonly tellListeners: Receive = (message) => {
    let storedByAll: Promise<void> | undefined;
    for (const { matches, receive } of this.listeners) {
      const stored = matches(message.topic) ? receive(message) : undefined;
      if (stored && stored !== storedByAll) storedByAll = storedByAll?.then(() => stored) ?? stored;
    }
    return storedByAll;
  };

  private publish({ topic, payload, retain = false, qos = 1 }: Publication): Promise<void> {
    return new Promise((resolve, reject) => {
      const packet = { cmd: "publish", topic, payload: Buffer.from(payload), retain, qos, dup: false } as const;
      setImmediate(() => this.aedes.publish(packet, (error) => (error ? reject(error) : resolve())));
    });
  }
}
