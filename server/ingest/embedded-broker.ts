import { once } from "node:events";
import { createServer, type AddressInfo, type Socket } from "node:net";
import { Aedes } from "aedes";
import { cannotListen, urlOf } from "../network";

export interface EmbeddedBroker {
  url: string;
  /** Until `open` is called only this client gets in, so that nothing is published before it has subscribed. */
  firstClientId: string;
  open: () => void;
  stop: () => Promise<void>;
}

export async function startEmbeddedBroker(host: string, port: number): Promise<EmbeddedBroker> {
  const firstClientId = `whirlwatch-${crypto.randomUUID()}`;
  let open = (): void => undefined;
  const opened = new Promise<void>((resolve) => (open = resolve));
  const broker = await Aedes.createBroker({
    preConnect(_client, { clientId }, admit) {
      if (clientId === firstClientId) admit(null, true);
      else void opened.then(() => admit(null, true));
    },
  });
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.once("close", () => sockets.delete(socket)));
    broker.handle(socket);
  });

  async function stop(): Promise<void> {
    server.close();
    await new Promise<void>((resolve) => broker.close(resolve));
    // aedes knows nothing of a socket that never said CONNECT.
    for (const socket of sockets) socket.destroy();
  }

  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    await stop();
    throw cannotListen(port, "--mqtt-port", error);
  }
  return { url: urlOf("mqtt", host, (server.address() as AddressInfo).port), firstClientId, open, stop };
}
