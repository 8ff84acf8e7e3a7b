import { lengthAt, notMqtt, PUBLISH } from "./packet-header";

export interface Publish {
  topic: string;
  payload: Buffer;
  qos: number;
  retain: boolean;
  dup: boolean;
  /** Absent at QoS 0. */
  messageId?: number;
}

/**
 * Takes the messages at QoS 0 and 1 out of a broker's byte stream, and leaves every other packet to mqtt.js. That would
 * acknowledge a message before it is stored, and would spend as long on reading it as the monitor does on judging it.
 */
export class PublishReader {
  /** The start of a message, which is put together only once all of it is here. */
  private held: Buffer[] = [];
  private missingBytes = 0;
  /** What is still to come of another packet. mqtt.js gets that as it comes, so it can refuse nonsense at once. */
  private otherBytes = 0;

  constructor(
    private readonly isMqtt5: boolean,
    private readonly take: (publish: Publish) => void,
  ) {}

  /** Gives the bytes of the other packets. Throws if a message is not MQTT. */
  feed(chunk: Buffer): Buffer[] {
    this.held.push(chunk);
    this.missingBytes -= chunk.length;
    if (this.missingBytes > 0) return [];

    const bytes = this.held.length === 1 ? chunk : Buffer.concat(this.held);
    let start = this.otherBytes;
    const others = start > 0 ? [bytes.subarray(0, start)] : [];
    for (let body; (body = lengthAt(bytes, start + 1));) {
      const end = body.end + body.length;
      const flags = bytes[start] ?? 0;
      if (flags >> 4 !== PUBLISH || qosIn(flags) > 1) others.push(bytes.subarray(start, end));
      else if (end <= bytes.length) this.take(this.publishIn(bytes, flags, body.end, end));
      else {
        this.missingBytes = end - bytes.length;
        break;
      }
      start = end;
    }
    this.otherBytes = Math.max(0, start - bytes.length);
    this.held = start < bytes.length ? [bytes.subarray(start)] : [];
    return others;
  }

  private publishIn(bytes: Buffer, flags: number, start: number, end: number): Publish {
    const qos = qosIn(flags);
    const topicEnd = start + 2 + wordAt(bytes, start);
    let payloadStart = topicEnd + 2 * qos;
    if (this.isMqtt5) {
      // None of them bears on us, since we allow no topic aliases.
      const properties = lengthAt(bytes, payloadStart);
      payloadStart = properties ? properties.end + properties.length : Infinity;
    }
    if (payloadStart > end) throw notMqtt();
    return {
      topic: bytes.toString("utf8", start + 2, topicEnd),
      payload: bytes.subarray(payloadStart, end),
      qos,
      retain: (flags & 0b0001) !== 0,
      dup: (flags & 0b1000) !== 0,
      messageId: qos === 0 ? undefined : wordAt(bytes, topicEnd),
    };
  }
}

const qosIn = (flags: number): number => (flags >> 1) & 0b11;
const wordAt = (bytes: Buffer, start: number): number => ((bytes[start] ?? 0) << 8) | (bytes[start + 1] ?? 0);
