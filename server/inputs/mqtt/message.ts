export interface Message {
  topic: string;
  payload: Buffer;
  /** The broker kept it from before we subscribed. */
  retained: boolean;
  /** Its payload was over the limit, and was dropped as it came in. */
  isTooLarge?: boolean;
}

/** A message, with what MQTT says of its delivery. */
export interface Publish extends Message {
  qos: number;
  /** The sender says that it may have sent this before. */
  dup: boolean;
  /** Absent at QoS 0. */
  messageId?: number;
}

/** Resolves when the message may be acknowledged, and never rejects. Undefined if there is nothing to wait for. */
export type Receive<Received = Message> = (message: Received) => Promise<void> | undefined;
