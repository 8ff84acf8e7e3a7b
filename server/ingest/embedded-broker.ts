import { once } from "node:events";
import { createServer, type AddressInfo, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Aedes } from "aedes";
import { cannotListen, urlOf } from "../network";
import { isNativeTopic } from "./native";

const LONGEST_DRAIN_MS = 5000;
const DRAIN_POLL_MS = 10;

/** A broker for sites that have none. It queues in memory, for one subscriber that matters: the server's own. */
export class EmbeddedBroker {
  readonly ownClientId = `whirlwatch-${crypto.randomUUID()}`;
  url = "";
  /** Messages whose senders will be told that they arrived, and which the server has not stored yet. */
  private owed = 0;
  private isOpen = false;
  private readonly waiting: (() => void)[] = [];
  private readonly sockets = new Set<Socket>();

  private readonly aedes = new Aedes({
    preConnect: (_client, { clientId }, admit) => {
      if (this.isOpen || clientId === this.ownClientId) admit(null, true);
      else this.waiting.push(() => admit(null, true));
    },
    authorizePublish: (_client, { topic, qos }, allow) => {
      if (!this.isOpen || topic.startsWith("$SYS")) return allow(new Error("not accepted"));
      if (qos > 0 && isNativeTopic(topic)) this.owed += 1;
      // aedes drops a message that a later one overtakes, as happens to a retained one. A turn each keeps them in order.
      setImmediate(allow);
    },
  });

  private readonly server = createServer({ noDelay: true }, (socket) => {
    this.sockets.add(socket.once("close", () => this.sockets.delete(socket)));
    this.aedes.handle(socket);
  });

  /** Until `open`, only the server's own client gets in, so that nothing is published before it has subscribed. */
  async listen(host: string, port: number): Promise<void> {
    await this.aedes.listen();
    this.aedes.on("ack", (_packet, { id }) => {
      if (id === this.ownClientId) this.owed -= 1;
    });
    await once(this.server.listen(port, host), "listening").catch((error: unknown) => {
      throw cannotListen(port, "--mqtt-port", error);
    });
    this.url = urlOf("mqtt", host, (this.server.address() as AddressInfo).port);
  }

  open(): void {
    this.isOpen = true;
    for (const admit of this.waiting.splice(0)) admit();
  }

  /** Takes no more messages, and waits until the server has stored those that were acknowledged. */
  async drain(): Promise<void> {
    this.isOpen = false;
    for (let waited = 0; this.owed > 0 && waited < LONGEST_DRAIN_MS; waited += DRAIN_POLL_MS)
      await sleep(DRAIN_POLL_MS);
  }

  async stop(): Promise<void> {
    this.server.close();
    await new Promise<void>((resolve) => this.aedes.close(resolve));
    // aedes knows nothing of a socket that never said CONNECT.
    for (const socket of this.sockets) socket.destroy();
  }
}
