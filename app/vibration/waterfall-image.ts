import type { WaterfallJson } from "../../server/shared/api/types";

export type Over = "time" | "speed";
type Row = WaterfallJson["rows"][number];

/** The rows of a waterfall in their places along time or speed. */
export interface Layout {
  from: number;
  to: number;
  /** Each covers the stretch from `from` to `to`, as shares from the bottom. */
  strips: { row: Row; from: number; to: number }[];
}

const HEIGHT = 256;
/** Weaker than this below the strongest line is left blank. */
export const RANGE_DB = 40;
/** The least share of the height that a row covers. */
const THINNEST = 1 / 60;

export function layoutOf(rows: Row[], over: Over): Layout {
  const placed = rows
    .flatMap((row) =>
      over === "time" ? { row, at: Date.parse(row.time) } : row.rpm === null ? [] : { row, at: row.rpm },
    )
    .sort((a, b) => a.at - b.at);
  const [first, last] = [placed[0]?.at ?? 0, placed.at(-1)?.at ?? 0];
  const steps = placed.slice(1).map(({ at }, index) => at - (placed[index]?.at ?? at));
  const usual = steps.toSorted((a, b) => a - b)[steps.length >> 1] ?? 0;

  // A steady speed must not be stretched until its noise fills the chart.
  const span = Math.max(last - first, over === "time" ? 1000 : Math.max(1, 0.1 * last));
  const reach = Math.max(usual, THINNEST * span) / 2;
  const from = (first + last - span) / 2 - reach;
  const to = from + span + 2 * reach;
  // A gap in the data stays a gap.
  const strips = placed.map(({ row, at }) => ({
    row,
    from: (at - reach - from) / (to - from),
    to: (at + reach - from) / (to - from),
  }));
  return { from, to, strips };
}

/** Opacity on a decibel scale, for the page to colour. Where rows overlap, the stronger shows. */
export function pixelsOf({ strips }: Layout): { width: number; pixels: Uint8ClampedArray<ArrayBuffer>; most: number } {
  const width = strips[0]?.row.amplitudes.length ?? 1;
  const most = Math.max(0, ...strips.map(({ row }) => Math.max(...row.amplitudes)));
  const pixels = new Uint8ClampedArray(4 * width * HEIGHT);
  for (const { row, from, to } of strips) {
    const opacities = row.amplitudes.map((amplitude) => 255 * (1 + (20 * Math.log10(amplitude / most)) / RANGE_DB));
    for (let y = Math.max(0, Math.floor((1 - to) * HEIGHT)); y < Math.min(HEIGHT, (1 - from) * HEIGHT); y++) {
      opacities.forEach((opacity, x) => {
        const alpha = 4 * (y * width + x) + 3;
        if (opacity > (pixels[alpha] ?? 0)) pixels[alpha] = opacity;
      });
    }
  }
  return { width, pixels, most };
}
