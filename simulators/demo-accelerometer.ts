import type { Sample } from "../server/core/machines/channels";
import type { Machine } from "../server/core/machines/kinds";
import { SECOND, type Micros } from "../server/lib/time";
import { simulatedHousing, type Housing } from "./waveform";

const BLOCK: Micros = SECOND / 4;
/** A little unbalance and misalignment, and a sound bearing. */
const HOUSING: Omit<Housing, "bearing"> = {
  rate: 8000,
  tones: [
    [1, 0.4],
    [2, 0.3],
    [3, 0.15],
    [7, 0.3],
  ],
  noise: 0.3,
  resonance: 2400,
};

/** Adds blocks of acceleration, from a time on, to the samples of a machine that has a bearing. */
export function demoAccelerometer({ bearings: [bearing] }: Machine, from: Micros): (samples: Sample[]) => Sample[] {
  if (!bearing) return (samples) => samples;
  const sense = simulatedHousing({ ...HOUSING, bearing }, 1);
  let [next, rpm] = [from, 0];
  return (samples) =>
    samples.flatMap((sample) => {
      const blocks: Sample[] = [];
      for (; next + BLOCK <= sample.time; next += BLOCK)
        blocks.push({
          time: next,
          values: {},
          waveform: { rate: HOUSING.rate, axes: [sense(BLOCK / SECOND, { rpm })] },
        });
      rpm = sample.values.speed ?? rpm;
      return [...blocks, sample];
    });
}
