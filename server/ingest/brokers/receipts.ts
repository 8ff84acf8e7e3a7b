import { crc32 } from "node:zlib";

/** More than a sender has unacknowledged, and under half of the 65,535 packet ids, which then come round again. */
const GENERATION = 20_000;

export interface Delivery {
  topic: string;
  payload: Buffer | string;
  /** Absent at QoS 0. */
  messageId?: number;
  /** The sender says that it may have sent this before. */
  dup: boolean;
}

export interface ReceiptKeeper {
  /** Oldest first. */
  readonly earlierReceipts: number[];
  /** Keeps it in the same sync as the samples that were just recorded. */
  keepReceipt: (receipt: number) => void;
}

/**
 * Knows a message that is sent again because its acknowledgement was lost. One with its own time would only overwrite
 * itself, but one that is dated on arrival would be stored twice.
 */
export class Receipts {
  /** Whether each stands for just one message. */
  private newer = new Map<number, boolean>();
  private older = new Map<number, boolean>();

  constructor(private readonly keeper: ReceiptKeeper) {
    for (const receipt of keeper.earlierReceipts.slice(-GENERATION)) this.note(receipt);
  }

  /** Runs `receive` unless this message was received before. */
  once<Result>(
    sender: string,
    { topic, payload, messageId, dup }: Delivery,
    receive: () => Result,
  ): Result | undefined {
    if (messageId === undefined) return receive();
    const receipt = crc32(payload, crc32(`${sender}\0${topic}`)) * 0x10000 + messageId;
    if (dup && this.isOfOneMessage(receipt)) return undefined;
    this.note(receipt);
    const result = receive();
    this.keeper.keepReceipt(receipt);
    return result;
  }

  private isOfOneMessage(receipt: number): boolean | undefined {
    return this.newer.get(receipt) ?? this.older.get(receipt);
  }

  private note(receipt: number): void {
    // A sender that uses one id over and over, for one value, cannot be told from itself. Twice is better than never.
    this.newer.set(receipt, this.isOfOneMessage(receipt) === undefined);
    if (this.newer.size >= GENERATION) [this.older, this.newer] = [this.newer, new Map<number, boolean>()];
  }
}
