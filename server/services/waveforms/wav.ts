import { lengthOf, offsetOf, type Block } from "../../core/machines/waveform";
import { at } from "../../core/physics/sequence";
import { GRAVITY } from "../../core/physics/si";
import { SECOND } from "../../lib/time";

const FLOAT_FORMAT = 3;
const HEADER_BYTES = 44;

/**
 * Seconds of one machine's waveform as a float WAV in g, which is how `check` reads one. A gap is silence.
 * A file has one rate and one number of axes, so seconds that differ from the last are left out.
 */
export function wavOf(seconds: Block[]): Buffer {
  const last = at(seconds, seconds.length - 1);
  const alike = seconds.filter(({ rate, axes }) => rate === last.rate && axes.length === last.axes.length);
  const frameBytes = 4 * last.axes.length;
  const data = Buffer.concat(
    alike.flatMap((block, index) => [
      Buffer.alloc(frameBytes * framesMissing(alike[index - 1], block)),
      framesOf(block),
    ]),
  );

  const rate = Math.round(last.rate);
  const header = Buffer.alloc(HEADER_BYTES);
  header.write("RIFF", 0);
  header.writeUInt32LE(HEADER_BYTES - 8 + data.length, 4);
  header.write("WAVEfmt ", 8);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(FLOAT_FORMAT, 20);
  header.writeUInt16LE(last.axes.length, 22);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate * frameBytes, 28);
  header.writeUInt16LE(frameBytes, 32);
  header.writeUInt16LE(32, 34);
  header.write("data", 36);
  header.writeUInt32LE(data.length, 40);
  return Buffer.concat([header, data]);
}

/** Less than a quarter of a second is the jitter of the sender's clock. */
function framesMissing(previous: Block | undefined, block: Block): number {
  const gap = previous ? block.time - previous.time - offsetOf(previous, lengthOf(previous)) : 0;
  return gap > SECOND / 4 ? Math.round((gap * block.rate) / SECOND) : 0;
}

function framesOf(block: Block): Buffer {
  const { axes } = block;
  const bytes = Buffer.alloc(4 * axes.length * lengthOf(block));
  axes.forEach((values, axis) =>
    values.forEach((value, index) => bytes.writeFloatLE(value / GRAVITY || 0, 4 * (index * axes.length + axis))),
  );
  return bytes;
}
