import { setTimeout as sleep } from "node:timers/promises";
import type { IClientOptions } from "mqtt";
import type { Logger } from "pino";
import { brokerCauseOf } from "../../../lib/broker-access";
import { codeOf } from "../../../lib/errors";
import { withoutCredentials } from "../../../lib/network";
import { MILLISECOND, type Clock, type Micros } from "../../../lib/time";
import type { Publish, Receive } from "../message";
import { BackOff } from "./back-off";
import type { Connection, ConnectionOptions, ConnectionState, Publication } from "./broker";
import type { Deduplicator } from "./deduplicator";
import { Link } from "./link";
import { SlowLanes } from "./slow-lanes";
import { Subscriptions, type KeptTopics } from "./subscriptions";

export interface SubscriberOptions extends ConnectionOptions {
  url: string;
  access: IClientOptions;
  clientId: string;
  /** With one, the broker queues messages while we are away. */
  session?: KeptTopics & { deduplicator: Deduplicator };
  clock: Clock;
  log: Logger;
}

const SESSION_SECONDS = 7 * 24 * 3600;
/** In MQTT 5 the client sets this. A sync serves all that are in flight, so Mosquitto's usual 20 would be slow. */
const MOST_IN_FLIGHT = 5000;
const LONGEST_DRAIN_MS = 2000;

/** A connection to the plant's own broker: one link after another. */
export class Subscriber implements Connection {
  readonly firstTry: Promise<void>;
  readonly stopped: Promise<void>;
  private failure: string | undefined = "connecting";
  private link: Link | undefined;
  private version: IClientOptions["protocolVersion"];
  private connectedAt: Micros | undefined;
  private connections = 0;
  private readonly subscriptions: Subscriptions;
  private readonly slowLanes: SlowLanes | undefined;
  private readonly backOff = new BackOff();
  private readonly stopping = new AbortController();

  constructor(private readonly options: SubscriberOptions) {
    this.subscriptions = new Subscriptions(options.qos ?? 1, options.session);
    this.subscriptions.replace(options.topics);
    this.slowLanes = options.machineOf && new SlowLanes({ ...options, machineOf: options.machineOf });
    let onTry = (): void => undefined;
    this.firstTry = new Promise((resolve) => (onTry = resolve));
    this.stopped = this.stayConnected(onTry);
  }

  get state(): ConnectionState {
    const { connectedAt, subscriptions, options } = this;
    const { wanted, refused, downgraded } = subscriptions;
    const refusal = refused.length > 0 ? `it refused the subscription to ${refused.join(", ")}` : undefined;
    const failure = this.failure ?? (refused.length === wanted.length ? refusal : undefined);
    const isIdShared = connectedAt !== undefined && this.backOff.isIdShared(options.clock() - connectedAt);
    const warnings = [
      refusal,
      downgraded.length > 0 && `it sends ${downgraded.join(", ")} at QoS 0, which a restart loses`,
      isIdShared && this.sharedId(),
    ].filter((warning) => typeof warning === "string");
    const broker = `the broker at ${withoutCredentials(options.url)}`;
    return {
      problem: failure && `No data can arrive from ${broker}: ${failure}.`,
      warnings: [
        ...(failure ? [] : warnings.map((warning) => `Some data may not arrive from ${broker}: ${warning}.`)),
        ...(this.slowLanes?.warnings() ?? []),
      ],
      connectedAt,
      reconnects: Math.max(0, this.connections - 1),
      protocol: this.version === 5 ? "MQTT 5" : "MQTT 3.1.1",
      topics: wanted,
    };
  }

  subscribe(topics: string[]): void {
    this.subscriptions.replace(topics);
  }

  async publish(publication: Publication): Promise<void> {
    if (!this.link || this.connectedAt === undefined) throw new Error(this.failure);
    await this.link.publish(publication);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.link?.close();
    await Promise.race([this.slowLanes?.emptied, sleep(LONGEST_DRAIN_MS, undefined, { ref: false })]);
    this.slowLanes?.clear();
  }

  /** Leaves at once. The broker keeps all that is not acknowledged for the session's next connection. */
  cutOff(): void {
    this.stopping.abort();
    this.slowLanes?.clear();
    this.link?.cutOff();
  }

  private async stayConnected(onTry: () => void): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      const link = await this.connect();
      const wait = (await link.accepted) ? await this.use(link, onTry) : this.backOff.afterFailure();
      this.fail(this.backOff.isIdShared() ? this.sharedId() : brokerCauseOf(link.error ?? "the connection closed"));
      onTry();
      await sleep(wait / MILLISECOND, undefined, { signal }).catch(() => undefined);
    }
  }

  /** MQTT 5 first, unless the version is given. A broker that lacks it may refuse, hang up or say nothing. */
  private async connect(): Promise<Link> {
    const { protocolVersion } = this.options.access;
    const link = this.open(protocolVersion ?? 5);
    if (protocolVersion !== undefined || (await link.accepted) || this.stopping.signal.aborted) return link;
    const wasNotReached = ![undefined, "ECONNRESET", "EPIPE"].includes(codeOf(link.error));
    return wasNotReached ? link : this.open(4);
  }

  private open(protocolVersion: IClientOptions["protocolVersion"]): Link {
    const { url, access, clientId, session, will, receive } = this.options;
    const handle: Receive<Publish> = (publish) => {
      if (publish.qos === 0 && this.slowLanes?.holdsBack(publish)) return undefined;
      return session ? session.deduplicator.once(clientId, publish, receive) : receive(publish);
    };
    this.version = protocolVersion;
    const properties = { receiveMaximum: MOST_IN_FLIGHT, sessionExpiryInterval: session ? SESSION_SECONDS : 0 };
    const options = { ...access, protocolVersion, clientId, clean: !session, keepalive: 15, properties };
    return (this.link = new Link(url, { ...options, will: will && { qos: 1, ...will } }, handle));
  }

  /** Gives the time to wait, once the link has closed. */
  private async use(link: Link, onSubscribed: () => void): Promise<Micros> {
    const { url, clock, log, onConnect } = this.options;
    const connectedAt = (this.connectedAt = clock());
    this.connections += 1;
    await this.subscriptions.useLink(link);
    if (link.isOpen) {
      this.failure = undefined;
      const { protocol, problem, warnings } = this.state;
      log.info(`connected to ${withoutCredentials(url)} with ${protocol}`);
      for (const text of [problem ?? [], warnings].flat()) log.error(text);
      onConnect?.();
      onSubscribed();
    }
    await link.closed;
    this.connectedAt = undefined;
    void this.subscriptions.useLink(undefined);
    return this.backOff.afterDrop(clock() - connectedAt, link.isTakenOver);
  }

  private sharedId(): string {
    return (
      `it keeps dropping us, as it does when another server or client has the same client id (${this.options.clientId}). ` +
      "A copy of a data folder has the id of the original: stop one, or give one its own --broker-client-id"
    );
  }

  private fail(failure: string): void {
    if (failure === this.failure) return;
    this.failure = failure;
    if (!this.stopping.signal.aborted) this.options.log.error(this.state.problem);
  }
}
