import { useMemo, useState, type PointerEvent, type ReactNode } from "react";
import type { SpectrumJson } from "../../server/shared/api/types";
import { useUnits } from "../units/use-units";
import { CursorMarks } from "./cursor-marks";
import { Plot } from "./plot";
import { inPercent, peakNear, showAmplitude, showHertz, ticksBetween, type Cursor } from "./scales";

/** Room above the highest line, for the cursors' names. */
const HEADROOM = 1.45;
/** The pointer takes the highest point within this share of the chart's width. */
const POINTER_REACH = 0.008;

interface Props {
  spectrum: SpectrumJson;
  highest: number;
  cursors: Cursor[];
}

/** One path, since a chart library is too slow for thousands of points a second. */
export function SpectrumChart({ spectrum, highest, cursors }: Props): ReactNode {
  const units = useUnits();
  const [pointed, point] = useState<number>();
  const { path, top, tallest } = useMemo(() => outlineOf(spectrum, highest), [spectrum, highest]);
  const { unit, rpm } = spectrum;
  const peak = pointed === undefined ? tallest : peakNear(spectrum, pointed * highest, POINTER_REACH * highest);
  const reading =
    peak &&
    `${showAmplitude(units.convert(peak.amplitude, unit))} ${units.unit(unit)} at ${showHertz(peak.hertz)}` +
      (rpm ? `, ${((60 * peak.hertz) / rpm).toFixed(2)}×` : "");
  const shownTop = units.convert(top, unit);

  function follow({ clientX, currentTarget }: PointerEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    point((clientX - left) / width);
  }

  return (
    <figure>
      <figcaption className="mb-2 flex flex-wrap justify-between gap-x-4 text-sm">
        <span className="text-muted">{units.unit(unit)}, peak</span>
        <span>
          {pointed === undefined && "Highest line: "}
          <strong className="font-semibold">{reading}</strong>
        </span>
      </figcaption>
      <Plot
        highest={highest}
        ticks={ticksBetween(0, shownTop, 5).map((value) => ({ share: value / shownTop, label: String(value) }))}
      >
        <CursorMarks cursors={cursors} highest={highest} />
        <svg
          role="img"
          aria-label={`Spectrum up to ${showHertz(highest)}`}
          viewBox="0 0 1000 1000"
          preserveAspectRatio="none"
          className="absolute inset-0 size-full touch-pan-y"
          onPointerMove={follow}
          onPointerDown={follow}
          onPointerLeave={({ pointerType }) => pointerType === "mouse" && point(undefined)}
        >
          <path
            d={path}
            vectorEffect="non-scaling-stroke"
            strokeLinejoin="round"
            className="fill-none stroke-ink"
            strokeWidth={1.25}
          />
        </svg>
        {peak && (
          <span
            className="pointer-events-none absolute size-2 -translate-x-1/2 translate-y-1/2 rounded-full bg-ink"
            style={{ left: inPercent(peak.hertz / highest), bottom: inPercent(peak.amplitude / top) }}
          />
        )}
      </Plot>
    </figure>
  );
}

function outlineOf(
  spectrum: SpectrumJson,
  highest: number,
): { path: string; top: number; tallest: ReturnType<typeof peakNear> } {
  const tallest = peakNear(spectrum, highest / 2, highest / 2 - 1 / spectrum.seconds);
  const amplitudes = spectrum.amplitudes.filter((_, point) => (spectrum.hertz[point] ?? Infinity) <= highest);
  const top = HEADROOM * Math.max(1e-6, ...amplitudes);
  const points = amplitudes.map((amplitude, point) => {
    const x = (1000 * (spectrum.hertz[point] ?? 0)) / highest;
    return `${x.toFixed(1)} ${(1000 * (1 - amplitude / top)).toFixed(0)}`;
  });
  return { path: `M${points.join("L")}`, top, tallest };
}
