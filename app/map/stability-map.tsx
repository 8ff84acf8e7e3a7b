import { createElement, useMemo, type ReactNode } from "react";
import type { Setting, StabilityMap as MapData } from "../../server/shared/api/types";
import { drawCourse, drawMap, scalesOf, type Canvas, type Scales, type Shape } from "../../server/shared/map-drawing";
import { sentenceOf } from "../../server/shared/messages/wording";
import { useUnits } from "../units/use-units";
import { useWidth } from "./use-width";

const COLOURS: Canvas["colours"] = {
  ink: "var(--color-ink)",
  muted: "var(--color-muted)",
  line: "var(--color-line)",
  panel: "var(--color-panel)",
  medium: "var(--color-medium)",
  high: "var(--color-high)",
  plan: "var(--color-plan)",
};

interface Props {
  map: MapData;
  /** For a screen reader. */
  title?: string;
  now?: Setting | null;
  trail?: (Setting | null)[];
  /** SVG to lay over the zones, and under their names. */
  overlay?: (scales: Scales) => ReactNode;
  height?: number;
}

/** Drawn at its real size, so that its words are as large on a phone as on a wall. */
export function StabilityMap({
  map,
  title = "Stability map",
  now = null,
  trail = [],
  overlay,
  height = 380,
}: Props): ReactNode {
  const units = useUnits();
  const [box, width] = useWidth();
  const drawing = useMemo(() => {
    if (width === 0) return undefined;
    const load = { unit: units.unit(map.load.unit), scale: units.convert(1, map.load.unit) };
    const canvas = { width, height, colours: COLOURS, load };
    const { zones, names } = drawMap(map, canvas);
    return { canvas, scales: scalesOf(map, canvas), zones: zones.map(rendered), names: names.map(rendered) };
  }, [map, width, height, units]);

  const zoneNames = [...new Set(map.areas.map(({ name }) => name))].join("; ") || "none";
  const place = now ? ` Now at ${units.show(now.rpm, "rpm")} and ${units.show(now.load, map.load.unit)}.` : "";
  return (
    <figure ref={box} className="min-w-0">
      {/* With a viewBox it shrinks to fit paper, which is laid out with no chance to draw again. */}
      <svg
        role="img"
        aria-label={`${title}. Zones: ${zoneNames}.${place}`}
        viewBox={`0 0 ${width} ${height}`}
        width="100%"
        height={height}
        className="print:h-auto"
      >
        {drawing && (
          <>
            <g>{drawing.zones}</g>
            {overlay?.(drawing.scales)}
            <g>{drawing.names}</g>
            <g>{drawCourse(drawing.scales, drawing.canvas, trail, now).map(rendered)}</g>
          </>
        )}
      </svg>
      <figcaption className="flex flex-wrap items-center gap-x-4 gap-y-1 text-sm text-muted print:text-xs">
        <span className="flex items-center gap-1.5">
          <span className="hatched size-3.5 rounded-sm bg-high" /> Danger
        </span>
        <span className="flex items-center gap-1.5">
          <span className="size-3.5 rounded-sm bg-medium/60" /> Warning
        </span>
        {map.lines.some(({ look }) => look === "plan") && (
          <span className="flex items-center gap-1.5">
            <span className="h-1 w-5 rounded-full bg-plan" /> Speed to hold
          </span>
        )}
        {sentenceOf(map, "caption", units)}
      </figcaption>
    </figure>
  );
}

function rendered({ tag, attributes, text, children }: Shape, key: number): ReactNode {
  return createElement(tag, { key, ...attributes }, text ?? children?.map(rendered));
}
