import { z } from "zod";
import type { Spectra } from "../../core/machines/vibration/analysis";
import type { GradedSpectrum } from "../../core/physics/signals/graded";
import type { Micros } from "../../lib/time";

/** What a machine's natural frequencies depend on, besides its speed, in wire units. */
const conditionsSchema = z.object({
  feed: z.number().optional(),
  rods: z.number().optional(),
  rimRise: z.number().optional(),
});

export type Conditions = z.output<typeof conditionsSchema>;

/** One window's spectra, and how the machine was running. */
export interface Snapshot extends Spectra {
  time: Micros;
  rpm: number | undefined;
  conditions: Conditions;
}

const FORMAT = 1;
const shapes = z.array(z.object({ step: z.number(), points: z.int() }));

const headerSchema = z.object({
  format: z.literal(FORMAT, "this spectrum was stored by a newer whirlwatch"),
  time: z.number(),
  rpm: z.number().optional(),
  conditions: conditionsSchema,
  seconds: z.number(),
  envelopeBand: z.object({ from: z.number(), to: z.number() }),
  amplitude: shapes,
  envelope: shapes,
});

/** A line of JSON, and then each spectrum's amplitudes as little-endian float32. */
export function packSnapshot(snapshot: Snapshot): Buffer<ArrayBuffer> {
  const { amplitude, envelope } = snapshot;
  const shapeOf = ({ step, amplitudes }: GradedSpectrum): z.input<typeof shapes>[number] => ({
    step,
    points: amplitudes.length,
  });
  const header = { format: FORMAT, ...snapshot, amplitude: amplitude.map(shapeOf), envelope: envelope.map(shapeOf) };
  const values = [...amplitude, ...envelope].map(({ amplitudes }) => {
    const bytes = Buffer.alloc(4 * amplitudes.length);
    amplitudes.forEach((value, index) => bytes.writeFloatLE(value, 4 * index));
    return bytes;
  });
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...values]);
}

export function unpackSnapshot(data: Uint8Array): Snapshot {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  let offset = bytes.indexOf("\n") + 1;
  const header = headerSchema.parse(JSON.parse(bytes.toString("utf8", 0, offset)));
  const read = ({ step, points }: z.output<typeof shapes>[number]): GradedSpectrum => {
    const amplitudes = new Float32Array(points).map((_, index) => bytes.readFloatLE(offset + 4 * index));
    offset += 4 * points;
    return { step, amplitudes };
  };
  return { ...header, rpm: header.rpm, amplitude: header.amplitude.map(read), envelope: header.envelope.map(read) };
}
