import type { ByteWriter } from "../../../lib/byte-writer";
import type { BlockReader } from "../../packed-rows";

export const MEASUREMENT = "whirlwatch";
const FORMAT = 1;

/** A line that no InfluxDB has cause to refuse. */
export const PROBE_LINE = Buffer.from(`${MEASUREMENT}_probe,format=${FORMAT} ok=1`);

const LINE_START = Buffer.from(`${MEASUREMENT},format=${FORMAT},machine=`);
export const LINE_END = 0x0a;
const [SPACE, COMMA, EQUALS] = [0x20, 0x2c, 0x3d];

/** What stands in a line for each byte of a name, where that is not the byte itself. */
const ESCAPES = Array.from({ length: 0x80 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  const escape = storedName(character).replace(/[ ,=]/, "\\$&");
  return escape === character ? undefined : escape;
});

/** A number with no suffix is a float, even a whole one, so that 20 and 20.1 make no conflict of types. */
export function addLine(out: ByteWriter, block: BlockReader, row: number): void {
  out.add(LINE_START);
  let nameAt = addName(out, block, block.namesAt);
  for (let channel = 0; channel < block.channelCount; channel++) {
    out.addByte(channel === 0 ? SPACE : COMMA);
    nameAt = addName(out, block, nameAt);
    out.addByte(EQUALS);
    out.addDecimal(block.view, block.placeOfValue(row, channel));
  }
  out.addByte(SPACE);
  out.addDecimal(block.view, block.placeOfTime(row));
  out.addByte(LINE_END);
}

/** Gives the place of the next name. */
function addName(out: ByteWriter, block: BlockReader, nameAt: number): number {
  const end = block.endOfName(nameAt);
  for (let at = block.startOfName(nameAt); at < end; at++) {
    const byte = block.bytes[at] ?? 0;
    const escape = byte < ESCAPES.length ? ESCAPES[byte] : undefined;
    if (escape === undefined) out.addByte(byte);
    else out.addText(escape);
  }
  return end;
}

/** Line protocol cannot hold a line end or a closing backslash at all, so those go as percent codes. */
export function storedName(name: string): string {
  return name.replace(/[\\\n\r%]/g, encodeURIComponent);
}
