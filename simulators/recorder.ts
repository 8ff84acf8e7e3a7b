import { stringify } from "csv-stringify/sync";
import { STANDARD_CHANNELS, type Sample } from "../server/core/machines/channels";
import { MILLISECOND, toIso } from "../server/lib/time";

/** Any fixed time would do. It keeps a seed's file the same on every run. */
const START = Date.UTC(2026, 0, 15, 2) * MILLISECOND;

/** A simulation as a recording, under a title that says what it is. */
export function simulatedCsv(title: string, samples: Sample[]): string {
  const sent = [...STANDARD_CHANNELS].filter(([name]) => samples.some(({ values }) => name in values));
  return stringify([
    [title],
    ["time", ...sent.map(([name, { unit }]) => (unit === "" ? name : `${name} (${unit})`))],
    ...samples.map(({ time, values }) => [toIso(START + time), ...sent.map(([name]) => values[name])]),
  ]);
}
