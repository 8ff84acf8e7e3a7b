import { rebirthRequest, type Payload } from "../../../core/decoders/sparkplug-payload";
import { senderOf, sparkplugTopicOf, topicOf, type SparkplugTopic } from "../../../core/decoders/sparkplug-topic";
import { counted } from "../../../shared/display";
import { MILLISECOND, MINUTE, SECOND, type Micros } from "../../../lib/time";
import type { Publication } from "../brokers/broker";
import type { DecodeContext } from "../../mapping/context";
import { EdgeNode } from "./edge-node";

/** A birth is the largest message that a node sends, and every host gets it. */
const SHORTEST_REST: Micros = 5 * SECOND;
const LONGEST_REST: Micros = 5 * MINUTE;

/** A sender is a node or a device, named by the topic of its sources. */
export interface HostOptions {
  publish: (publication: Publication) => void;
  /** Its values are in doubt until it sends them again. */
  onDoubt: (sender: string) => void;
  /** Its values are stale from this moment. */
  onDeath: (sender: string) => void;
}

interface Followed {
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

/** The part of a Sparkplug host application that follows sessions. The only command that it sends is a rebirth request. */
export class SparkplugHost {
  /** All of each node that a source names, since its devices share one sequence. */
  filters: string[] = [];
  private followed = new Map<string, Followed>();

  constructor(private readonly options: HostOptions) {}

  expect(senders: string[]): void {
    const before = this.followed;
    this.followed = new Map();
    for (const topic of senders.flatMap((sender) => sparkplugTopicOf(sender) ?? [])) {
      const filter = nodeFilter(topic);
      const followed = this.followed.get(filter) ?? {
        ...(before.get(filter) ?? { ...NEVER_ASKED, topic, node: new EdgeNode() }),
        senders: new Map(),
      };
      followed.senders.set(topic.device ?? "", senderOf(topic));
      this.followed.set(filter, followed);
    }
    this.filters = [...this.followed.keys()];
  }

  /** Whether a sender's session is open, which vouches for every value that it has not changed. */
  isOnline(sender: string): boolean {
    const topic = sparkplugTopicOf(sender);
    return topic !== undefined && (this.followed.get(nodeFilter(topic))?.node.isBorn(topic.device ?? "") ?? false);
  }

  /** A node that is idle sends nothing, so its present values are asked for, once, at the next tick. */
  greet(senders: string[]): void {
    for (const topic of senders.flatMap((sender) => sparkplugTopicOf(sender) ?? [])) {
      const followed = this.followed.get(nodeFilter(topic));
      if (followed) followed.needsGreeting = true;
    }
  }

  /** While the connection is down, a death would go unheard. */
  disconnect(): void {
    for (const followed of this.followed.values()) {
      followed.node.end();
      followed.senders.forEach((sender) => this.options.onDoubt(sender));
    }
  }

  /** Gives the payload with its metrics named, if it has values for a source. */
  receive(topic: SparkplugTopic, payload: Payload, now: Micros, reject: DecodeContext["reject"]): Payload | undefined {
    const followed = this.followed.get(nodeFilter(topic));
    if (!followed) return undefined;
    const { node, senders } = followed;
    const device = topic.device ?? "";
    const sender = senders.get(device);

    switch (`${topic.type} ${topic.device === undefined ? "node" : "device"}`) {
      case "NBIRTH node":
        node.bear("", payload);
        node.count(payload, now);
        followed.needsBirth = followed.needsGreeting = false;
        senders.forEach((own) => this.options.onDoubt(own));
        return payload;
      case "DBIRTH device":
        node.count(payload, now);
        if (!node.isBorn("")) this.needBirth(followed, now);
        if (!sender) return undefined;
        node.bear(device, payload);
        this.options.onDoubt(sender);
        return payload;
      case "NDEATH node":
        if (!node.isEndedBy(payload)) return undefined;
        node.end();
        followed.needsBirth = false;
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
        if (!node.isBorn("")) this.needBirth(followed, now);
        if (!sender) return undefined;
        const { metrics, unknown } = node.resolve(device, payload, isOvertaken);
        if (unknown > 0 || !node.isBorn(device)) this.needBirth(followed, now);
        if (unknown > 0)
          reject("no-birth", `no birth has named ${counted(unknown, "metric")}; a rebirth was asked for`);
        return { ...payload, metrics };
      }
      default:
        return undefined;
    }
  }

  tick(now: Micros): void {
    for (const followed of this.followed.values()) {
      if (followed.node.givesUp(now)) {
        // The lost message may have changed any value.
        followed.senders.forEach((sender) => this.options.onDoubt(sender));
        followed.needsBirth = true;
      }
      if (followed.needsGreeting) this.requestRebirth(followed, now);
      else if (followed.needsBirth) this.needBirth(followed, now);
    }
  }

  /** Asks until a birth comes, less and less often. A node that keeps needing one is asked less often too. */
  private needBirth(followed: Followed, now: Micros): void {
    followed.needsBirth = true;
    const rested = now - followed.askedAt;
    if (rested < followed.rest) return;
    followed.rest = rested > 2 * followed.rest ? SHORTEST_REST : Math.min(2 * followed.rest, LONGEST_REST);
    followed.askedAt = now;
    this.requestRebirth(followed, now);
  }

  private requestRebirth(followed: Followed, now: Micros): void {
    followed.needsGreeting = false;
    this.options.publish(rebirthOf(followed.topic, now));
  }
}

export function rebirthOf({ group, node }: SparkplugTopic, now: Micros): Publication {
  const payload = rebirthRequest(Math.floor(now / MILLISECOND));
  return { topic: topicOf({ group, type: "NCMD", node }), payload, qos: 0 };
}
