import { LRUCache } from "lru-cache";
import { hasMeasurements } from "../../core/decoders/formats/sparkplug";
import { senderOf, sparkplugTopicOf } from "../../core/decoders/sparkplug-topic";
import type { Micros } from "../../lib/time";
import type { Message } from "./message";

const MOST_TOPICS = 1000;
const MOST_BYTES = 16 * 1024 * 1024;
const LONGEST_TOPIC = 500;
export const LARGEST_KEPT = 256 * 1024;
/** The server's own stack lights, and what in Sparkplug carries no measurement. */
const NOT_DATA = /^(whirlwatch-light\/|STATE\/|spBv1\.0\/(STATE|[^/]*\/[ND](CMD|DEATH))\/)/;

export interface LastPayload {
  /** For Sparkplug, the filter for all that one node or device sends. */
  topic: string;
  lastAt: Micros;
  retained: boolean;
  bytes: number;
  /** For Sparkplug the last birth, since only that has the names. Absent if it was too large to keep. */
  payload: Buffer | undefined;
  isBirth: boolean;
}

/** The last payload on each of some topics, to make a mapping from. The longest silent is forgotten first. */
export class LastPayloads {
  private readonly topics = new LRUCache<string, LastPayload>({
    max: MOST_TOPICS,
    maxSize: MOST_BYTES,
    sizeCalculation: ({ payload }) => (payload?.length ?? 0) + 1,
  });

  note({ topic: sent, payload, retained, isTooLarge }: Message, now: Micros): void {
    if (sent.length > LONGEST_TOPIC || NOT_DATA.test(sent)) return;
    const sparkplug = sparkplugTopicOf(sent);
    const topic = sparkplug ? senderOf(sparkplug) : sent;
    const isBirth = sparkplug?.type.endsWith("BIRTH") ?? false;
    // A node that only passes on its devices' data has nothing of its own to map.
    if (isBirth && payload.length <= LARGEST_KEPT && !hasMeasurements(payload)) return;
    const known = this.topics.get(topic);
    if (known?.isBirth && !isBirth) {
      known.lastAt = now;
      return;
    }
    // A copy, since a payload is a slice that keeps alive all that was read with it.
    const kept = isTooLarge || payload.length > LARGEST_KEPT ? undefined : Buffer.from(new Uint8Array(payload).buffer);
    this.topics.set(topic, { topic, lastAt: now, retained, bytes: payload.length, payload: kept, isBirth });
  }

  get(topic: string): LastPayload | undefined {
    return this.topics.peek(topic);
  }

  list(): LastPayload[] {
    return [...this.topics.values()].sort((a, b) => (a.topic < b.topic ? -1 : 1));
  }

  /** Moves the topics that pass a test to another list. */
  handOver(passes: (topic: string) => boolean, other: LastPayloads): void {
    for (const last of this.list().filter(({ topic }) => passes(topic))) {
      this.topics.delete(last.topic);
      other.topics.set(last.topic, last);
    }
  }
}
