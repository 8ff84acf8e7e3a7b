import type { Hertz } from "../../core/physics/si";
import { frequenciesOf } from "../../core/physics/signals/graded";
import type { Snapshot } from "./snapshot";

export const TRACE_UNITS = { velocity: "mm/s", acceleration: "m/s²", envelope: "m/s²" } as const;
export type TraceKind = keyof typeof TRACE_UNITS;

/** One spectrum of one axis, in peak amplitudes. */
export interface Trace {
  hertz: Hertz[];
  amplitudes: number[];
}

/** Below this many cycles in a window, integrating would only magnify the sensor's drift. */
const FEWEST_CYCLES = 3;

/** Undefined if the snapshot has no such axis. */
export function traceOf(snapshot: Snapshot, kind: TraceKind, axis: number): Trace | undefined {
  const spectrum = (kind === "envelope" ? snapshot.envelope : snapshot.amplitude)[axis];
  if (!spectrum) return undefined;
  const hertz = frequenciesOf(spectrum);
  const toVelocity = (frequency: Hertz): number =>
    frequency * snapshot.seconds < FEWEST_CYCLES ? 0 : 1000 / (2 * Math.PI * frequency);
  const amplitudes = hertz.map(
    (frequency, point) => (spectrum.amplitudes[point] ?? 0) * (kind === "velocity" ? toVelocity(frequency) : 1),
  );
  return { hertz, amplitudes };
}

/** The highest amplitude in each of `count` equal columns from 0 to `highest`. */
export function columnsOf({ hertz, amplitudes }: Trace, highest: Hertz, count: number): number[] {
  const columns = new Array<number>(count).fill(0);
  hertz.forEach((frequency, point) => {
    // A point reaches halfway to its neighbours, so that none of the columns between them is left empty.
    const reach = Math.abs((hertz[point + 1] ?? hertz[point - 1] ?? frequency) - frequency) / 2;
    const first = Math.max(0, Math.round(((frequency - reach) * count) / highest));
    const end = Math.max(first + 1, Math.round(((frequency + reach) * count) / highest));
    for (let column = first; column < Math.min(count, end); column++)
      columns[column] = Math.max(columns[column] ?? 0, amplitudes[point] ?? 0);
  });
  return columns;
}
