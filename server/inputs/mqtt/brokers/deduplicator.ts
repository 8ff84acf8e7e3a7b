import { crc32 } from "node:zlib";

/** More than a sender has unacknowledged, and well under the 65,535 packet ids, which then come round again. */
const REMEMBERED = 40_000;

export interface Delivery {
  topic: string;
  payload: Buffer | string;
  /** Absent at QoS 0. */
  messageId?: number;
  /** The sender says that it may have sent this before. */
  dup: boolean;
}

export interface DeduplicationKeyStore {
  /** Oldest first. */
  readonly earlierKeys: number[];
  /** Keeps it in the same sync as the samples that were just recorded. */
  keepDeduplicationKey: (key: number) => void;
}

/**
 * Knows a message that is sent again because its acknowledgement was lost. One with its own time would only overwrite
 * itself, but one that is dated on arrival would be stored twice.
 */
export class Deduplicator {
  /** A ring. It is searched only for a message that is marked as sent again, which few are. */
  private readonly latest = new Float64Array(REMEMBERED).fill(NaN);
  private count = 0;

  constructor(private readonly keeper: DeduplicationKeyStore) {
    for (const key of keeper.earlierKeys.slice(-REMEMBERED)) this.note(key);
  }

  /** Runs `receive` unless this message was received before. */
  once<Result>(
    sender: string,
    { topic, payload, messageId, dup }: Delivery,
    receive: () => Result,
  ): Result | undefined {
    if (messageId === undefined) return receive();
    const key = crc32(payload, crc32(`${sender}\0${topic}`)) * 0x10000 + messageId;
    if (dup && this.isOfOneMessage(key)) return undefined;
    this.note(key);
    const result = receive();
    this.keeper.keepDeduplicationKey(key);
    return result;
  }

  /** A sender that uses one id over and over, for one value, cannot be told from itself. Twice is better than never. */
  private isOfOneMessage(key: number): boolean {
    const first = this.latest.indexOf(key);
    return first >= 0 && !this.latest.includes(key, first + 1);
  }

  private note(key: number): void {
    this.latest[this.count++ % REMEMBERED] = key;
  }
}
