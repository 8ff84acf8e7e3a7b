import { useEffect, useMemo, useRef, type MouseEvent, type ReactNode } from "react";
import type { WaterfallJson } from "../../server/shared/api/types";
import { timeTicks } from "../history/time-ticks";
import { useUnits } from "../units/use-units";
import { Plot, type Tick } from "./plot";
import { inPercent, showAmplitude, ticksBetween } from "./scales";
import { layoutOf, pixelsOf, RANGE_DB, type Layout, type Over } from "./waterfall-image";

interface Props {
  waterfall: WaterfallJson;
  over: Over;
  /** The time of the row whose spectrum is shown. */
  chosen: string | undefined;
  onChoose: (time: string) => void;
}

export function WaterfallChart({ waterfall: { rows, highest, unit }, over, chosen, onChoose }: Props): ReactNode {
  const units = useUnits();
  const canvas = useRef<HTMLCanvasElement>(null);
  const layout = useMemo(() => layoutOf(rows, over), [rows, over]);
  const { width, pixels, most } = useMemo(() => pixelsOf(layout), [layout]);
  const height = pixels.length / 4 / width;

  // After every render, since a canvas does not follow a change of theme by itself.
  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    context.putImageData(new ImageData(pixels, width), 0, 0);
    context.globalCompositeOperation = "source-in";
    context.fillStyle = getComputedStyle(context.canvas).color;
    context.fillRect(0, 0, width, height);
  });

  function choose({ clientY, currentTarget }: MouseEvent): void {
    const area = currentTarget.getBoundingClientRect();
    const distance = ({ from, to }: Layout["strips"][number]): number =>
      Math.abs((from + to) / 2 - (area.bottom - clientY) / area.height);
    const [nearest] = layout.strips.toSorted((a, b) => distance(a) - distance(b));
    if (nearest) onChoose(nearest.row.time);
  }

  if (layout.strips.length === 0) {
    const what = rows.length > 0 ? "No speed came with these spectra." : "No spectrum was stored in this time.";
    return <p className="py-8 text-sm text-muted">{what}</p>;
  }
  const marked = layout.strips.find(({ row }) => row.time === chosen);
  const amplitude = (value: number): string => showAmplitude(units.convert(value, unit));

  return (
    <figure>
      <figcaption className="mb-2 flex flex-wrap items-center justify-between gap-x-4 text-sm text-muted">
        <span>{over === "speed" && "rpm. "}Choose a row to see its spectrum.</span>
        <span className="flex items-center gap-2">
          {amplitude(most / 10 ** (RANGE_DB / 20))}
          <span className="h-3 w-24 border border-line bg-linear-to-r from-transparent to-ink" />
          {amplitude(most)} {units.unit(unit)}
        </span>
      </figcaption>
      <Plot highest={highest} ticks={ticksOf(layout, over)}>
        <canvas
          ref={canvas}
          role="img"
          aria-label={`Waterfall of ${layout.strips.length} spectra over ${over}`}
          width={width}
          height={height}
          className="absolute inset-0 size-full cursor-pointer text-ink [image-rendering:pixelated]"
          onClick={choose}
        />
        {marked && (
          <div
            className="pointer-events-none absolute inset-x-0 outline-2 outline-blind"
            style={{ bottom: inPercent(marked.from), top: inPercent(1 - marked.to) }}
          />
        )}
      </Plot>
    </figure>
  );
}

function ticksOf({ from, to }: Layout, over: Over): Tick[] {
  const { ticks, label } =
    over === "time" ? timeTicks({ from, to }) : { ticks: ticksBetween(Math.max(0, from), to, 6), label: String };
  return ticks.map((value) => ({ share: (value - from) / (to - from), label: label(value) }));
}
