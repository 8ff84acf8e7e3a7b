import type { Logger } from "pino";
import { withoutCredentials } from "../../network";
import type { Settings } from "../../settings";
import type { OnStop } from "../../stops";
import type { Clock } from "../../time";
import type { Broker, Connection } from "./broker";
import { EmbeddedBroker } from "./embedded-broker";
import { Subscriber } from "./subscriber";

export interface BrokerOptions extends Settings {
  /** Belongs to the data folder, so that the broker keeps our session over a restart. */
  clientId: string;
  clock: Clock;
  log: Logger;
}

export interface StartedBroker extends Broker {
  /** Call it once the server follows its topics. It waits for each connection's first try, and lets devices in. */
  open: () => Promise<void>;
}

/** The embedded broker, unless the settings name another. Its connections stop with the server. */
export async function startBroker(options: BrokerOptions, onStop: OnStop): Promise<StartedBroker> {
  const { broker: url, host, mqttPort, clock } = options;
  if (url !== undefined) return plantBroker(url, options, onStop);

  const embedded = new EmbeddedBroker(clock);
  onStop(() => embedded.stop());
  await embedded.listen(host, mqttPort);
  return {
    url: embedded.url,
    isEmbedded: true,
    connect: (connection) => embedded.connect(connection),
    open() {
      embedded.open();
      onStop(() => embedded.drain());
      return Promise.resolve();
    },
  };
}

function plantBroker(url: string, { clientId, clock, log }: BrokerOptions, onStop: OnStop): StartedBroker {
  const connections = new Set<Connection>();
  onStop(() => Promise.all([...connections].map((connection) => connection.stop())));
  return {
    url: withoutCredentials(url),
    isEmbedded: false,
    connect(options) {
      const id = options.name === undefined ? clientId : `${options.name}-${clientId.slice(-19)}`;
      const subscriber = new Subscriber({ ...options, url, clientId: id, clock, log });
      connections.add(subscriber);
      return subscriber;
    },
    async open() {
      await Promise.all([...connections].map(({ firstTry }) => firstTry));
    },
  };
}
