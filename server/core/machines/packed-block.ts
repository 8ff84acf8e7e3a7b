import { InputError } from "../../lib/errors";
import type { Micros } from "../../lib/time";
import type { Waveform } from "./channels";
import { FASTEST_RATE, lengthOf, MOST_AXES, type Block } from "./waveform";

/** A block as bytes, on the wire and in the records alike. `docs/vibration.md` has the layout. */

const MAGIC = "WWB";
const VERSION = 1;
const HEADER_BYTES = 32;
const AT = { version: 3, encoding: 4, axes: 5, time: 8, rate: 16, scale: 24 };

const FLOAT32 = 0;
const INT16 = 1;
const ENCODINGS: Partial<Record<number, { bytes: number; read: (view: DataView, offset: number) => number }>> = {
  [FLOAT32]: { bytes: 4, read: (view, offset) => view.getFloat32(offset, true) },
  [INT16]: { bytes: 2, read: (view, offset) => view.getInt16(offset, true) },
};

export const isPackedBlock = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, MAGIC.length)) === MAGIC;

export function packBlock(block: Block): Buffer<ArrayBuffer> {
  const { axes } = block;
  const bytes = Buffer.alloc(HEADER_BYTES + 4 * axes.length * lengthOf(block));
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  bytes.write(MAGIC);
  view.setUint8(AT.version, VERSION);
  view.setUint8(AT.encoding, FLOAT32);
  view.setUint8(AT.axes, axes.length);
  view.setBigInt64(AT.time, BigInt(Math.round(block.time)), true);
  view.setFloat64(AT.rate, block.rate, true);
  view.setFloat64(AT.scale, 1, true);
  axes.forEach((values, axis) =>
    values.forEach((value, index) => view.setFloat32(HEADER_BYTES + 4 * (index * axes.length + axis), value, true)),
  );
  return bytes;
}

/** A time of 0 means that the sender has none. Throws an `InputError` that says what is wrong with the bytes. */
export function unpackBlock(bytes: Uint8Array): Waveform & { time: Micros } {
  const refuse = (fault: string): never => {
    throw new InputError(`a packed block ${fault}`);
  };
  if (bytes.length <= HEADER_BYTES) refuse(`needs a header of ${HEADER_BYTES} bytes, and values after it`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint8(AT.version);
  if (version !== VERSION) refuse(`of version ${version} cannot be read; this whirlwatch reads version ${VERSION}`);

  const encoding = ENCODINGS[view.getUint8(AT.encoding)] ?? refuse("has the encoding 0 (float32) or 1 (int16)");
  const axisCount = view.getUint8(AT.axes);
  if (axisCount < 1 || axisCount > MOST_AXES) refuse(`has 1 to ${MOST_AXES} axes, not ${axisCount}`);
  const rate = view.getFloat64(AT.rate, true);
  if (!(rate >= 1 && rate <= FASTEST_RATE)) refuse(`has a rate from 1 to ${FASTEST_RATE} Hz, not ${rate}`);
  const scale = view.getFloat64(AT.scale, true);
  if (!Number.isFinite(scale) || scale === 0) refuse(`has a scale in m/s² for each unit, which cannot be ${scale}`);
  const frameBytes = axisCount * encoding.bytes;
  const length = (bytes.length - HEADER_BYTES) / frameBytes;
  if (!Number.isInteger(length)) refuse(`ends in the middle of a frame of ${frameBytes} bytes`);

  const axes = Array.from({ length: axisCount }, (_, axis) => {
    const first = HEADER_BYTES + axis * encoding.bytes;
    return new Float32Array(length).map((_, index) => scale * encoding.read(view, first + index * frameBytes));
  });
  return { time: Number(view.getBigInt64(AT.time, true)), rate, axes };
}
