import type { SpectrumJson } from "../../server/shared/api/types";

export type Cursor = SpectrumJson["cursors"][number];

/** What a chart can end at, in Hz. */
const SPANS = [5, 20, 100, 200, 500, 2000, 10_000];

export const showHertz = (hertz: number): string =>
  hertz < 1000 ? `${Number(hertz.toPrecision(4))} Hz` : `${Number((hertz / 1000).toPrecision(3))} kHz`;

export const showAmplitude = (amplitude: number): string => String(Number(amplitude.toPrecision(3)));

export const inPercent = (share: number): string => `${100 * share}%`;

/** Those that fit a spectrum, and then the whole of it. */
export function spansOf({ hertz, seconds }: SpectrumJson): number[] {
  const whole = Number((hertz.at(-1) ?? 1).toPrecision(2));
  return [...SPANS.filter((span) => span * seconds >= 30 && span < 0.8 * whole), whole];
}

/** The narrowest that shows the lower half of the modes, and the other cursors with room for an overtone. */
export function fittingSpan(spans: number[], cursors: Cursor[]): number {
  const modes = cursors.filter(({ group }) => group === "natural").toSorted((a, b) => a.hertz - b.hertz);
  const others = cursors.filter(({ group }) => group !== "natural");
  const needed = Math.max(modes[modes.length >> 1]?.hertz ?? 0, ...others.map(({ hertz }) => 2 * hertz));
  return (needed > 0 ? spans.find((span) => span >= needed) : undefined) ?? Math.max(...spans);
}

/** Round values from `from` up to `to`, about `count` of them. */
export function ticksBetween(from: number, to: number, count: number): number[] {
  const least = (to - from) / count;
  const magnitude = 10 ** Math.floor(Math.log10(least));
  const step = magnitude * ([1, 2, 5].find((size) => size * magnitude >= least * 0.999) ?? 10);
  const first = Math.ceil(from / step);
  const length = Math.floor(to / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(6)));
}

/** The highest line within `reach` of a frequency. Undefined past the end of the spectrum. */
export function peakNear(
  { hertz, amplitudes, seconds }: SpectrumJson,
  frequency: number,
  reach: number,
): { hertz: number; amplitude: number } | undefined {
  let top = -1;
  hertz.forEach((at, point) => {
    const isNear = Math.abs(at - frequency) <= Math.max(reach, 1 / seconds);
    if (isNear && (amplitudes[point] ?? 0) > (amplitudes[top] ?? -1)) top = point;
  });
  const [at, amplitude] = [hertz[top], amplitudes[top]];
  if (at === undefined || amplitude === undefined) return undefined;

  // A tone lies between two points, nearer the higher. Read off the point alone, 1× could show as 1.01×.
  const fallTo = (point: number): number => Math.log(amplitude / (amplitudes[point] ?? NaN));
  const [before, after] = [fallTo(top - 1), fallTo(top + 1)];
  const offset = ((before - after) / (2 * (before + after))) * ((hertz[top + 1] ?? at) - at);
  return { hertz: before > 0 && after > 0 && Number.isFinite(offset) ? at + offset : at, amplitude };
}
