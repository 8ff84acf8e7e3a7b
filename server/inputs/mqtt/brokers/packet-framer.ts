import { randomBytes } from "node:crypto";
import type { Publish } from "../message";

export const LARGEST_MESSAGE = 4 * 1024 * 1024;

const PUBLISH = 3;
const NO_BYTES = Buffer.alloc(0);
/** Takes the place of a payload that is too large, in a packet that is passed on. No sender can guess it. */
const STAND_IN = randomBytes(16);

const isStandIn = (payload: Buffer): boolean => payload.length === STAND_IN.length && payload.equals(STAND_IN);

/** A message, from a packet that an MQTT library has parsed. */
export function publishOf(
  packet: Pick<Publish, "topic" | "qos" | "dup" | "messageId"> & { payload: Buffer | string },
  retained: boolean,
): Publish {
  const { topic, qos, dup, messageId } = packet;
  const payload = packet.payload as Buffer;
  const isTooLarge = isStandIn(payload);
  return { topic, payload: isTooLarge ? NO_BYTES : payload, retained, isTooLarge, qos, dup, messageId };
}

/**
 * Cuts an MQTT byte stream into packets, and drops each payload that is too large as it goes by. The message itself
 * goes on, to be counted and acknowledged: if its connection were closed, it would be sent again for ever.
 *
 * It reads the messages itself. mqtt.js would acknowledge one before it is stored, and both it and aedes would spend
 * longer on reading it than the monitor does on judging it.
 */
export class PacketFramer {
  /** The start of a packet, which is looked at again once `missingBytes` more have come. */
  private held: Buffer[] = [];
  private missingBytes = 0;
  /** What is still to come of a packet that is passed on. That goes as it comes, so nonsense is refused at once. */
  private bytesToPass = 0;
  private bytesToDrop = 0;
  /** What stands for the packet that is being dropped. */
  private replacement: Buffer = NO_BYTES;
  private passed: Buffer[] = [];

  constructor(
    private readonly isMqtt5: boolean,
    /** False if the message is to be passed on, with the other packets. */
    private readonly offer: (publish: Publish) => boolean,
  ) {}

  /** Gives the bytes to pass on. Throws if they are not MQTT. */
  feed(chunk: Buffer): Buffer[] {
    this.passed = [];
    if (this.held.length === 0) this.frame(chunk);
    else {
      this.held.push(chunk);
      this.missingBytes -= chunk.length;
      if (this.missingBytes <= 0) this.frame(Buffer.concat(this.held.splice(0)));
    }
    return this.passed;
  }

  private frame(bytes: Buffer): void {
    let passFrom = 0;
    let start = this.bytesToPass;
    if (this.bytesToDrop > 0) passFrom = start = this.drop(bytes, 0, this.bytesToDrop);

    while (start < bytes.length) {
      const body = endOfLength(bytes, start + 1);
      const length = body < 0 ? Infinity : lengthAt(bytes, start + 1);
      const flags = bytes[start] ?? 0;
      const replacement = body < 0 ? "unknown" : this.replacementOf(bytes, flags, body, length);
      const end = body + length;
      if (replacement === "unknown") return this.hold(bytes, passFrom, start, 1);
      if (replacement) {
        this.pass(bytes, passFrom, start);
        this.replacement = replacement;
        passFrom = start = this.drop(bytes, start, end - start);
        continue;
      }
      if (flags >> 4 === PUBLISH) {
        if (end > bytes.length) return this.hold(bytes, passFrom, start, end - bytes.length);
        if (this.offer(this.publishIn(bytes, flags, body, end))) {
          this.pass(bytes, passFrom, start);
          passFrom = end;
        }
      }
      start = end;
    }
    this.pass(bytes, passFrom, bytes.length);
    this.bytesToPass = start - bytes.length;
  }

  private pass(bytes: Buffer, start: number, end: number): void {
    if (start < end) this.passed.push(bytes.subarray(start, end));
  }

  private hold(bytes: Buffer, passFrom: number, start: number, missingBytes: number): void {
    this.pass(bytes, passFrom, start);
    this.held = [bytes.subarray(start)];
    this.missingBytes = missingBytes;
    this.bytesToPass = 0;
  }

  /** Gives the position after what was dropped. */
  private drop(bytes: Buffer, start: number, count: number): number {
    const end = Math.min(start + count, bytes.length);
    this.bytesToDrop = count - (end - start);
    this.bytesToPass = 0;
    if (this.bytesToDrop === 0) this.frame(this.replacement);
    return end;
  }

  /** For a message that is too large. Unknown until its topic has come. */
  private replacementOf(bytes: Buffer, flags: number, body: number, length: number): Buffer | "unknown" | undefined {
    if (length <= LARGEST_MESSAGE) return undefined;
    if (flags >> 4 !== PUBLISH) throw new Error("it sent a packet of over 4 MiB");
    if (bytes.length < body + 2) return "unknown";
    const topicAndId = 2 + wordAt(bytes, body) + (qosIn(flags) > 0 ? 2 : 0);
    const noProperties = Buffer.from(this.isMqtt5 ? [0] : []);
    if (length - topicAndId - noProperties.length <= LARGEST_MESSAGE) return undefined;
    if (bytes.length < body + topicAndId) return "unknown";

    const rest = Buffer.concat([bytes.subarray(body, body + topicAndId), noProperties, STAND_IN]);
    return Buffer.concat([Buffer.from([flags, ...digitsOf(rest.length)]), rest]);
  }

  private publishIn(bytes: Buffer, flags: number, body: number, end: number): Publish {
    const qos = qosIn(flags);
    const topicEnd = body + 2 + wordAt(bytes, body);
    let payloadStart = topicEnd + (qos > 0 ? 2 : 0);
    if (this.isMqtt5) {
      // None of them bears on us, since we allow no topic aliases.
      const properties = endOfLength(bytes, payloadStart);
      if (properties < 0) throw notMqtt();
      payloadStart = properties + lengthAt(bytes, payloadStart);
    }
    if (payloadStart > end) throw notMqtt();
    const isTooLarge = bytes === this.replacement;
    return {
      topic: bytes.toString("utf8", body + 2, topicEnd),
      payload: isTooLarge ? NO_BYTES : bytes.subarray(payloadStart, end),
      retained: (flags & 0b0001) !== 0,
      isTooLarge,
      qos,
      dup: (flags & 0b1000) !== 0,
      messageId: qos === 0 ? undefined : wordAt(bytes, topicEnd),
    };
  }
}

const notMqtt = (): Error => new Error("it does not speak MQTT");
const qosIn = (flags: number): number => (flags >> 1) & 0b11;
const wordAt = (bytes: Buffer, start: number): number => ((bytes[start] ?? 0) << 8) | (bytes[start + 1] ?? 0);

/** MQTT writes a length in one to four bytes. −1 until all of them have come. */
function endOfLength(bytes: Buffer, start: number): number {
  for (let end = start; end < start + 4;) {
    if (end >= bytes.length) return -1;
    if ((bytes[end++] ?? 0) <= 0x7f) return end;
  }
  throw notMqtt();
}

function lengthAt(bytes: Buffer, start: number): number {
  let length = 0;
  for (let index = start, shift = 0; ; shift += 7) {
    const digit = bytes[index++] ?? 0;
    length |= (digit & 0x7f) << shift;
    if (digit <= 0x7f) return length;
  }
}

function digitsOf(length: number): number[] {
  return length < 128 ? [length] : [(length & 0x7f) | 0x80, ...digitsOf(length >> 7)];
}
