import { InputError } from "../../../lib/errors";
import type { RecordedFile } from "../file";
import type { Format } from "./format";

/** How a WAV file holds its values. */
interface WavLayout {
  /** Frames in a second. A frame has one value for each track. */
  rate: number;
  tracks: number;
  /** Whole numbers count towards a full scale of 1, and floats are taken as they are. */
  isFloat: boolean;
  bits: number;
  /** Where the frames lie in the file. A recorder that was cut off never wrote the end. */
  start: number;
  end: number;
}

type ValueReader = (bytes: Buffer, offset: number) => number;

const [PCM, FLOAT, EXTENSIBLE] = [1, 3, 0xfffe];
const VALUE_READERS: Partial<Record<string, ValueReader>> = {
  int8: (bytes, offset) => (bytes.readUInt8(offset) - 128) / 2 ** 7,
  int16: (bytes, offset) => bytes.readInt16LE(offset) / 2 ** 15,
  int24: (bytes, offset) => bytes.readIntLE(offset, 3) / 2 ** 23,
  int32: (bytes, offset) => bytes.readInt32LE(offset) / 2 ** 31,
  float32: (bytes, offset) => bytes.readFloatLE(offset),
  float64: (bytes, offset) => bytes.readDoubleLE(offset),
};
const MOST_TRACKS = 64;

const isWav = (head: Buffer): boolean => /^(RIFF|RF64)[^]{4}WAVE/.test(head.toString("latin1", 0, 12));

export const wav: Format = {
  fits: ({ bytes }) => isWav(bytes),
  open(file) {
    const format = layoutOf(file.head);
    const { rate, tracks, isFloat, bits } = format;
    return Promise.resolve({
      format: `WAV, ${bits}-bit ${isFloat ? "float" : "whole numbers"}`,
      sound: { rate, tracks, isScaled: isFloat, blocks: (frames) => blocksOf(file, format, frames) },
    });
  },
};

/** From the start of a file, or from all of it. */
function layoutOf(head: Buffer): WavLayout {
  if (!isWav(head)) throw new InputError("this is not a WAV file");
  let description: Buffer | undefined;
  for (let offset = 12; offset + 8 <= head.length;) {
    const [name, size, start] = [
      head.toString("latin1", offset, offset + 4),
      head.readUInt32LE(offset + 4),
      offset + 8,
    ];
    if (name === "fmt ") description = head.subarray(start, start + size);
    if (name === "data" && description && description.length >= 16) {
      return { ...describedBy(description), start, end: size === 0 || size === 0xffffffff ? Infinity : start + size };
    }
    offset = start + size + (size % 2);
  }
  throw new InputError("the WAV file is damaged: its start does not say how or where it holds its values");
}

function describedBy(description: Buffer): Omit<WavLayout, "start" | "end"> {
  const tag = description.readUInt16LE(0);
  const coding = tag === EXTENSIBLE && description.length >= 26 ? description.readUInt16LE(24) : tag;
  if (coding !== PCM && coding !== FLOAT) throw new InputError("the WAV file is compressed. Save it as PCM or float.");
  const [tracks, rate] = [description.readUInt16LE(2), description.readUInt32LE(4)];
  if (tracks === 0 || tracks > MOST_TRACKS || rate === 0)
    throw new InputError(`the WAV file is damaged: it claims ${tracks} tracks at ${rate} Hz`);
  return { rate, tracks, isFloat: coding === FLOAT, bits: Math.ceil(description.readUInt16LE(14) / 8) * 8 };
}

/** The whole frames among these bytes, as one array for each track. */
function tracksIn(bytes: Buffer, { tracks, isFloat, bits }: WavLayout): Float32Array[] {
  const read = VALUE_READERS[`${isFloat ? "float" : "int"}${bits}`];
  if (!read) throw new InputError(`the WAV file has values of ${bits} bits, which cannot be read`);
  const width = bits / 8;
  return Array.from({ length: tracks }, (_, track) => {
    const values = new Float32Array(Math.floor(bytes.length / (tracks * width)));
    for (let frame = 0; frame < values.length; frame++) values[frame] = read(bytes, (frame * tracks + track) * width);
    return values;
  });
}

/** A short file, such as a tap test, all at once. */
export function readWav(bytes: Buffer): { rate: number; tracks: Float32Array[] } {
  const format = layoutOf(bytes);
  return { rate: format.rate, tracks: tracksIn(bytes.subarray(format.start, format.end), format) };
}

/** A file of any length, so many frames at a time. The last block may be shorter. */
async function* blocksOf(file: RecordedFile, format: WavLayout, frames: number): AsyncGenerator<Float32Array[]> {
  const frameBytes = (format.tracks * format.bits) / 8;
  const blockBytes = frames * frameBytes;
  let [position, pending] = [0, Buffer.alloc(0)];
  for await (const chunk of file.chunks()) {
    const inData = chunk.subarray(Math.max(0, format.start - position), Math.max(0, format.end - position));
    position += chunk.length;
    pending = Buffer.concat([pending, inData]);
    for (; pending.length >= blockBytes; pending = pending.subarray(blockBytes))
      yield tracksIn(pending.subarray(0, blockBytes), format);
  }
  if (pending.length >= frameBytes) yield tracksIn(pending, format);
}
