import type { Micros } from "../../../lib/time";
import type { Receive } from "../message";

export interface Publication {
  topic: string;
  payload: string | Buffer;
  retain?: boolean;
  /** 1 unless told otherwise. */
  qos?: 0 | 1;
}

export interface ConnectionOptions {
  /**
   * Tells a further connection from the server's main one, in three letters at most. A named connection has a clean
   * session, so the broker queues nothing for it while it is away.
   */
  name?: string;
  /** Topic filters, with `+` and `#`. They may overlap: a message is still received once. */
  topics: string[];
  /** Of the subscriptions: 1 unless told otherwise. */
  qos?: 0 | 1;
  /** What the plant's broker publishes if the connection is lost. The embedded one would be lost with it. */
  will?: Publication;
  receive: Receive;
  /** With this, a flood from one machine is made to wait for the others. */
  machineOf?: (topic: string) => string | undefined;
  /** After each connection and reconnection, once it is subscribed. The broker may have forgotten what was retained. */
  onConnect?: () => void;
}

export interface ConnectionState {
  /** Why no data can arrive, if none can. */
  problem: string | undefined;
  /** Why some may not. */
  warnings: string[];
  /** When it was made, while it holds. */
  connectedAt: Micros | undefined;
  reconnects: number;
  /** Such as `MQTT 5`. */
  protocol: string;
  topics: string[];
}

/** It reconnects by itself, for as long as it takes. */
export interface Connection {
  /** Resolves after the first try, whether or not that worked. */
  readonly firstTry: Promise<void>;
  readonly state: ConnectionState;
  /** Replaces the topic filters. The same array again costs nothing. */
  subscribe: (topics: string[]) => void;
  /** Resolves once the broker has it. Rejects while the broker is away, and is not tried again. */
  publish: (publication: Publication) => Promise<void>;
  /** Acknowledges what was received, and takes no more. */
  stop: () => Promise<void>;
}

/** The embedded broker or the plant's own. */
export interface Broker {
  /** Fit for a log or a screen. */
  readonly url: string;
  readonly isEmbedded: boolean;
  connect: (options: ConnectionOptions) => Connection;
}
