import { rebirthRequest, type Payload } from "../../../core/decoders/sparkplug-payload";
import { senderOf, sparkplugTopicOf, topicOf, type SparkplugTopic } from "../../../core/decoders/sparkplug-topic";
import type { Steps } from "../../../lib/steps";
import { MILLISECOND, MINUTE, SECOND, type Micros } from "../../../lib/time";
import { counted } from "../../../shared/display";
import type { DecodeContext } from "../../mapping/context";
import type { Publication } from "../brokers/broker";
import { EdgeNode } from "./edge-node";

/** A birth is the largest message that a node sends, and every host gets it. */
const SHORTEST_REST: Micros = 5 * SECOND;
const LONGEST_REST: Micros = 5 * MINUTE;

/** A sender is a node or a device, named by the topic of its sources. */
export interface HostOptions {
  publish: (publication: Publication) => void;
  /** Its values are uncertain until it sends them again. */
  onUncertain: (sender: string) => void;
  /** Its values are stale from this moment. */
  onDeath: (sender: string) => void;
}

interface Session {
  node: EdgeNode;
  /** The devices that sources name, and their senders. */
  senders: Map<string, string>;
  topic: SparkplugTopic;
  needsGreeting: boolean;
  needsBirth: boolean;
  askedAt: Micros;
  /** How long after that it may be asked again. */
  rest: Micros;
}

const NEVER_ASKED = { needsGreeting: false, needsBirth: false, askedAt: -Infinity, rest: 0 };

const nodeFilter = ({ group, node }: SparkplugTopic): string => topicOf({ group, type: "+", node, device: "#" });

/** The part of a Sparkplug host application that tracks sessions. The only command that it sends is a rebirth request. */
export class SparkplugHost {
  /** All of each node that a source names, since its devices share one sequence. */
  filters: string[] = [];
  private sessions = new Map<string, Session>();

  constructor(private readonly options: HostOptions) {}

  expect(senders: string[]): void {
    const before = this.sessions;
    this.sessions = new Map();
    for (const topic of senders.flatMap((sender) => sparkplugTopicOf(sender) ?? [])) {
      const filter = nodeFilter(topic);
      const session = this.sessions.get(filter) ?? {
        ...(before.get(filter) ?? { ...NEVER_ASKED, topic, node: new EdgeNode() }),
        senders: new Map(),
      };
      session.senders.set(topic.device ?? "", senderOf(topic));
      this.sessions.set(filter, session);
    }
    this.filters = [...this.sessions.keys()];
  }

  /** Whether a sender's session is open, which vouches for every value that it has not changed. */
  isOnline(sender: string): boolean {
    const topic = sparkplugTopicOf(sender);
    return topic !== undefined && (this.sessions.get(nodeFilter(topic))?.node.isBorn(topic.device ?? "") ?? false);
  }

  /** A node that is idle sends nothing, so its present values are asked for, once, at the next tick. */
  greet(senders: string[]): void {
    for (const topic of senders.flatMap((sender) => sparkplugTopicOf(sender) ?? [])) {
      const session = this.sessions.get(nodeFilter(topic));
      if (session) session.needsGreeting = true;
    }
  }

  /** While the connection is down, a death would go unheard. */
  disconnect(): void {
    for (const session of this.sessions.values()) {
      session.node.end();
      session.senders.forEach((sender) => this.options.onUncertain(sender));
    }
  }

  /** Gives the payload with its metrics named, if it has values for a source. */
  *receive(
    topic: SparkplugTopic,
    payload: Payload,
    now: Micros,
    reject: DecodeContext["reject"],
  ): Steps<Payload | undefined> {
    const session = this.sessions.get(nodeFilter(topic));
    if (!session) return undefined;
    const { node, senders } = session;
    const device = topic.device ?? "";
    const sender = senders.get(device);

    switch (`${topic.type} ${topic.device === undefined ? "node" : "device"}`) {
      case "NBIRTH node":
        yield* node.bear("", payload);
        node.count(payload, now);
        session.needsBirth = session.needsGreeting = false;
        senders.forEach((own) => this.options.onUncertain(own));
        return payload;
      case "DBIRTH device":
        node.count(payload, now);
        if (!node.isBorn("")) this.needBirth(session, now);
        if (!sender) return undefined;
        yield* node.bear(device, payload);
        this.options.onUncertain(sender);
        return payload;
      case "NDEATH node":
        if (!node.isEndedBy(payload)) return undefined;
        node.end();
        session.needsBirth = false;
        senders.forEach((own) => this.options.onDeath(own));
        return undefined;
      case "DDEATH device":
        node.count(payload, now);
        node.bury(device);
        if (sender) this.options.onDeath(sender);
        return undefined;
      case "NDATA node":
      case "DDATA device": {
        const isOvertaken = node.count(payload, now);
        if (!node.isBorn("")) this.needBirth(session, now);
        if (!sender) return undefined;
        const { metrics, unknown } = yield* node.resolve(device, payload, isOvertaken);
        if (unknown > 0 || !node.isBorn(device)) this.needBirth(session, now);
        if (unknown > 0)
          reject("no-birth", `no birth has named ${counted(unknown, "metric")}; a rebirth was asked for`);
        return { ...payload, metrics };
      }
      default:
        return undefined;
    }
  }

  tick(now: Micros): void {
    for (const session of this.sessions.values()) {
      if (session.node.givesUp(now)) {
        // The lost message may have changed any value.
        session.senders.forEach((sender) => this.options.onUncertain(sender));
        session.needsBirth = true;
      }
      if (session.needsGreeting) this.requestRebirth(session, now);
      else if (session.needsBirth) this.needBirth(session, now);
    }
  }

  /** Asks until a birth comes, less and less often. A node that keeps needing one is asked less often too. */
  private needBirth(session: Session, now: Micros): void {
    session.needsBirth = true;
    const rested = now - session.askedAt;
    if (rested < session.rest) return;
    session.rest = rested > 2 * session.rest ? SHORTEST_REST : Math.min(2 * session.rest, LONGEST_REST);
    session.askedAt = now;
    this.requestRebirth(session, now);
  }

  private requestRebirth(session: Session, now: Micros): void {
    session.needsGreeting = false;
    this.options.publish(rebirthOf(session.topic, now));
  }
}

export function rebirthOf({ group, node }: SparkplugTopic, now: Micros): Publication {
  const payload = rebirthRequest(Math.floor(now / MILLISECOND));
  return { topic: topicOf({ group, type: "NCMD", node }), payload, qos: 0 };
}
