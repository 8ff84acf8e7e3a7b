import { randomBytes } from "node:crypto";
import { lengthAt, PUBLISH } from "./packet-header";

export const LARGEST_MESSAGE = 4 * 1024 * 1024;

/** Takes the place of a payload that is too large. No sender can guess it. */
const STAND_IN = randomBytes(16);

export const isStandIn = (payload: Buffer): boolean => payload.length === STAND_IN.length && payload.equals(STAND_IN);

interface Packet {
  size: number;
  /** What to pass on in its place. */
  replacement?: Buffer;
}

/**
 * Follows the packets in an MQTT byte stream, and drops each payload that is too large as it goes by. The message
 * itself goes on, to be counted and acknowledged: if its connection were closed, it would be sent again for ever.
 */
export class SizeLimit {
  /** The start of a packet whose size is not known yet. */
  private held: Buffer | undefined;
  /** What is still to come of the packet in hand. */
  private rest: Packet = { size: 0 };

  constructor(private readonly isMqtt5: boolean) {}

  /** Gives the bytes to pass on. Throws if they are not MQTT. */
  feed(chunk: Buffer): Buffer[] {
    const bytes = this.held ? Buffer.concat([this.held, chunk]) : chunk;
    const passed: Buffer[] = [];
    let [start, position] = [0, 0];
    this.held = undefined;
    while (position < bytes.length) {
      const packet = this.rest.size > 0 ? this.rest : this.packetAt(bytes, position);
      if (!packet) {
        this.held = bytes.subarray(position);
        break;
      }
      const end = Math.min(position + packet.size, bytes.length);
      packet.size -= end - position;
      if (packet.replacement) {
        passed.push(bytes.subarray(start, position));
        if (packet.size === 0) passed.push(packet.replacement);
        start = end;
      }
      this.rest = packet;
      position = end;
    }
    return [...passed, bytes.subarray(start, position)].filter(({ length }) => length > 0);
  }

  /** Undefined until enough of it has come. */
  private packetAt(bytes: Buffer, start: number): Packet | undefined {
    const header = lengthAt(bytes, start + 1);
    if (!header) return undefined;
    const { length, end: body } = header;
    const size = body - start + length;
    if (length <= LARGEST_MESSAGE) return { size };

    const typeAndFlags = bytes.readUInt8(start);
    if (typeAndFlags >> 4 !== PUBLISH) throw new Error("it sent a packet of over 4 MiB");
    if (bytes.length < body + 2) return undefined;
    const hasId = (typeAndFlags & 0b110) !== 0;
    const topicAndId = 2 + bytes.readUInt16BE(body) + (hasId ? 2 : 0);
    const noProperties = Buffer.from(this.isMqtt5 ? [0] : []);
    if (length - topicAndId - noProperties.length <= LARGEST_MESSAGE) return { size };
    if (bytes.length < body + topicAndId) return undefined;

    const rest = Buffer.concat([bytes.subarray(body, body + topicAndId), noProperties, STAND_IN]);
    return { size, replacement: Buffer.concat([Buffer.from([typeAndFlags, ...digitsOf(rest.length)]), rest]) };
  }
}

function digitsOf(length: number): number[] {
  return length < 128 ? [length] : [(length & 0x7f) | 0x80, ...digitsOf(length >> 7)];
}
