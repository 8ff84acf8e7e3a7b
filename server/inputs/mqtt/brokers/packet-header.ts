export const PUBLISH = 3;

/** A number of one to four bytes, as MQTT writes a length, and where it ends. Undefined until all of it has come. */
export function lengthAt(bytes: Buffer, start: number): { length: number; end: number } | undefined {
  let length = 0;
  for (let end = start, weight = 1; end < start + 4; weight *= 128) {
    const digit = bytes[end++];
    if (digit === undefined) return undefined;
    length += (digit & 0x7f) * weight;
    if (digit <= 0x7f) return { length, end };
  }
  throw notMqtt();
}

export const notMqtt = (): Error => new Error("it does not speak MQTT");
