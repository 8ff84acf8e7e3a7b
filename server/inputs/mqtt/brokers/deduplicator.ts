import { crc32 } from "node:zlib";
import type { Publish, Receive } from "../message";

/** More than a sender has unacknowledged, and well under the 65,535 packet ids, which then come round again. */
const REMEMBERED = 40_000;

export interface DeduplicationKeyStore {
  /** Oldest first. */
  readonly earlierKeys: number[];
  /** Keeps it in the same sync as the samples that were just recorded. */
  keepDeduplicationKey: (key: number) => void;
  /** The promise of that sync. */
  synced: () => Promise<void>;
}

/**
 * Knows a message that is sent again because its acknowledgement was lost. One with its own time would only overwrite
 * itself, but one that is dated on arrival would be stored twice.
 */
export class Deduplicator {
  /** A ring. It is searched only for a message that is marked as sent again, which few are. */
  private readonly latest = new Float64Array(REMEMBERED).fill(NaN);
  private nextSlot = 0;
  /** By key, the messages that are still being read. */
  private readonly unrecorded = new Map<number, Promise<void>>();
  private sender: string | undefined;
  private senderChecksum = 0;

  constructor(private readonly store: DeduplicationKeyStore) {
    for (const key of store.earlierKeys.slice(-REMEMBERED)) this.note(key);
  }

  /** Runs `receive` unless this message was received before. Either way it resolves once the message is stored. */
  once(sender: string, publish: Publish, receive: Receive<Publish>): Promise<void> | undefined {
    const { topic, payload, messageId, dup } = publish;
    if (messageId === undefined) return receive(publish);
    if (sender !== this.sender) [this.sender, this.senderChecksum] = [sender, crc32(`${sender}\0`)];
    const key = crc32(payload, crc32(topic, this.senderChecksum)) * 0x10000 + messageId;
    if (dup && this.isOfOneMessage(key)) return this.unrecorded.get(key) ?? this.store.synced();
    this.note(key);
    const stored = receive(publish);
    if (stored && stored !== this.store.synced()) return this.keepAfter(stored, key);
    this.store.keepDeduplicationKey(key);
    return stored;
  }

  /** A key that reached the disk before its samples would, after a crash, turn away their only copy. */
  private keepAfter(stored: Promise<void>, key: number): Promise<void> {
    const kept = stored.then(() => {
      this.unrecorded.delete(key);
      this.store.keepDeduplicationKey(key);
    });
    this.unrecorded.set(key, kept);
    return kept;
  }

  /** A sender that uses one id over and over, for one value, cannot be told from itself. Twice is better than never. */
  private isOfOneMessage(key: number): boolean {
    const first = this.latest.indexOf(key);
    return first >= 0 && !this.latest.includes(key, first + 1);
  }

  private note(key: number): void {
    this.latest[this.nextSlot] = key;
    this.nextSlot = (this.nextSlot + 1) % REMEMBERED;
  }
}
