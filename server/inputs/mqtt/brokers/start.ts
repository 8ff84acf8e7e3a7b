import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import type { Access } from "../../../access/access";
import { clientOptionsOf, type BrokerAccess } from "../../../lib/broker-access";
import { withoutCredentials } from "../../../lib/network";
import type { OnStop } from "../../../lib/stops";
import type { Clock } from "../../../lib/time";
import type { Broker, ConnectionOptions } from "./broker";
import { Deduplicator, type DeduplicationKeyStore } from "./deduplicator";
import { EmbeddedBroker } from "./embedded-broker";
import { Subscriber } from "./subscriber";
import type { KeptTopics } from "./subscriptions";

/** A broker that does not answer must not hold up the start. */
const LONGEST_FIRST_TRY_MS = 5000;

export interface BrokerOptions extends BrokerAccess {
  host: string;
  mqttPort: number;
  broker?: string;
  mqttTls?: boolean;
  /** Kept in the records, so that the broker keeps our messages over a restart. */
  session: KeptTopics & { clientId: string };
  keyStore: DeduplicationKeyStore;
  /** Drops each connection to the plant's broker at once, with nothing more acknowledged. */
  cutOff?: AbortSignal;
  access: Pick<Access, "brokerGuard" | "site">;
  clock: Clock;
  log: Logger;
}

export interface StartedBroker extends Broker {
  /** Call it once the server has subscribed to its topics. It waits for each connection's first try, and lets devices in. */
  open: () => Promise<void>;
}

/** The embedded broker, unless the settings name another. Its connections stop with the server. */
export async function startBroker(options: BrokerOptions, onStop: OnStop): Promise<StartedBroker> {
  const { broker: url, host, mqttPort, mqttTls = true, access, keyStore, clock, log } = options;
  if (url !== undefined) return plantBroker(url, options, onStop);

  const embedded = new EmbeddedBroker({
    deduplicator: new Deduplicator(keyStore),
    guard: access.brokerGuard,
    certificate: mqttTls ? access.site.certificate : undefined,
    clock,
  });
  onStop(() => embedded.stop());
  await embedded.listen(host, mqttPort);
  return {
    url: embedded.url,
    isEmbedded: true,
    connect: (connection) => embedded.connect(contained(connection, log)),
    open() {
      embedded.open();
      onStop(() => embedded.drain());
      return Promise.resolve();
    },
  };
}

async function plantBroker(url: string, options: BrokerOptions, onStop: OnStop): Promise<StartedBroker> {
  const { session, keyStore, cutOff, clock, log } = options;
  const { clientId } = session;
  const shared = { url, access: await clientOptionsOf(url, options), clock, log };
  const connections = new Set<Subscriber>();
  const cutAll = (): void => connections.forEach((connection) => connection.cutOff());
  cutOff?.addEventListener("abort", cutAll);
  onStop(() => cutOff?.removeEventListener("abort", cutAll));
  onStop(() => Promise.all([...connections].map((connection) => connection.stop())));
  return {
    url: withoutCredentials(url),
    isEmbedded: false,
    connect(connection) {
      const identity =
        connection.name === undefined
          ? { clientId, session: { ...session, deduplicator: new Deduplicator(keyStore) } }
          : { clientId: `${connection.name}-${clientId.replace(/^whirlwatch-/, "ww-")}` };
      const subscriber = new Subscriber({ ...contained(connection, log), ...shared, ...identity });
      connections.add(subscriber);
      if (cutOff?.aborted) subscriber.cutOff();
      void subscriber.stopped.then(() => connections.delete(subscriber));
      return subscriber;
    },
    async open() {
      const firstTries = Promise.all([...connections].map(({ firstTry }) => firstTry));
      await Promise.race([firstTries, sleep(LONGEST_FIRST_TRY_MS, undefined, { ref: false })]);
    },
  };
}

/** A message that brought the server down would be sent again at each start, and bring it down for good. */
function contained(options: ConnectionOptions, log: Logger): ConnectionOptions {
  return {
    ...options,
    receive(message) {
      try {
        return options.receive(message);
      } catch (error) {
        log.error(error, `a message on ${message.topic.slice(0, 200)} could not be handled`);
        return undefined;
      }
    },
  };
}
