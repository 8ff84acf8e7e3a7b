import type { Setting } from "../stability";
import type { MapArea, StabilityMap } from "./stability-map";

/** The one drawing of a map, as SVG elements that a page renders and a file spells out. The dashboard imports this. */
export interface Shape {
  tag: "path" | "text" | "circle" | "pattern";
  attributes: Record<string, string | number>;
  text?: string;
  children?: Shape[];
}

export interface Canvas {
  width: number;
  height: number;
  colours: Record<"ink" | "muted" | "line" | "panel" | "medium" | "high", string>;
  /** The load axis is in this unit, of which `scale` make one of the map's. */
  load: { unit: string; scale: number };
}

export interface Scales {
  x: (rpm: number) => number;
  y: (load: number) => number;
}

const MARGIN = { left: 56, right: 12, top: 10, bottom: 40 };
const FONT = { size: 12, width: 6.6, height: 16 };
/** Where along an area its name is tried. */
const LABEL_PLACES = [0.5, 0.65, 0.35, 0.8, 0.2, 0.9, 0.1];

/** A point off the map is held at its edge. */
export function scalesOf({ topRpm, load }: StabilityMap, { width, height }: Canvas): Scales {
  const within = (share: number): number => Math.max(0, Math.min(1, share));
  const fine = (pixels: number): number => Math.round(10 * pixels) / 10;
  return {
    x: (rpm) => fine(MARGIN.left + within(rpm / topRpm) * (width - MARGIN.left - MARGIN.right)),
    y: (value) =>
      fine(MARGIN.top + within((load.to - value) / (load.to - load.from)) * (height - MARGIN.top - MARGIN.bottom)),
  };
}

/** The zones lie under whatever else is laid on a map, and the names and axes over it. */
export function drawMap(map: StabilityMap, canvas: Canvas): { zones: Shape[]; names: Shape[] } {
  const scales = scalesOf(map, canvas);
  const { colours } = canvas;
  const hatch: Shape = {
    tag: "pattern",
    attributes: { id: "hatch", width: 8, height: 8, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
    children: [path("M4 0V8", { stroke: colours.panel, strokeWidth: 2, opacity: 0.4 })],
  };
  const areas = map.areas.flatMap((area) => {
    const [outline, colour] = [outlineOf(area, scales), colours[area.priority]];
    const isHigh = area.priority === "high";
    // The stroke keeps a zone that is thinner than a pixel in sight.
    const body = path(outline, { fill: colour, stroke: colour, opacity: isHigh ? 0.8 : 0.5 });
    return isHigh ? [body, path(outline, { fill: "url(#hatch)" })] : [body];
  });
  const { grid, axes } = axesOf(map, canvas, scales);
  return { zones: [hatch, ...grid, ...areas], names: [...axes, ...namesOf(map, canvas, scales)] };
}

/** Where the machine is, and where it has been. A null in the trail is a gap. */
export function drawCourse(
  scales: Scales,
  { colours }: Canvas,
  trail: (Setting | null)[],
  now: Setting | null,
): Shape[] {
  const points = [...trail, now];
  const steps = points.map((point, i) =>
    point ? `${points[i - 1] ? "L" : "M"}${scales.x(point.rpm)} ${scales.y(point.load)}` : "",
  );
  const line = { fill: "none", strokeLinejoin: "round", strokeLinecap: "round" };
  const shapes = [
    path(steps.join(""), { ...line, stroke: colours.panel, strokeWidth: 4, opacity: 0.6 }),
    path(steps.join(""), { ...line, stroke: colours.ink, strokeWidth: 1.5, opacity: 0.7, className: "trail" }),
  ];
  if (!now) return shapes;
  const dot = { cx: scales.x(now.rpm), cy: scales.y(now.load), r: 8 };
  return [
    ...shapes,
    { tag: "circle", attributes: { ...dot, fill: colours.ink, stroke: colours.panel, strokeWidth: 3 } },
  ];
}

/** About `count` round values. */
export function ticksOf(from: number, to: number, count: number): number[] {
  const magnitude = 10 ** Math.floor(Math.log10((to - from) / count));
  const step = magnitude * ([1, 2, 5].find((size) => size * magnitude * count >= to - from) ?? 10);
  const first = Math.ceil(from / step);
  const length = Math.floor(to / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(6)));
}

const path = (d: string, attributes: Shape["attributes"]): Shape => ({ tag: "path", attributes: { d, ...attributes } });

function text(words: string, x: number, y: number, attributes: Shape["attributes"]): Shape {
  return { tag: "text", text: words, attributes: { x, y, fontSize: FONT.size, textAnchor: "middle", ...attributes } };
}

function outlineOf({ rows }: MapArea, { x, y }: Scales): string {
  const up = rows.map(([load, from]) => `${x(from)} ${y(load)}`);
  const down = rows.map(([load, , to]) => `${x(to)} ${y(load)}`).reverse();
  return `M${[...up, ...down].join("L")}Z`;
}

function axesOf(map: StabilityMap, canvas: Canvas, { x, y }: Scales): { grid: Shape[]; axes: Shape[] } {
  const { colours, load, width, height } = canvas;
  const [left, right, top, bottom] = [x(0), x(map.topRpm), y(map.load.to), y(map.load.from)];
  const speeds = ticksOf(0, map.topRpm, width / 70);
  const loads = ticksOf(map.load.from * load.scale, map.load.to * load.scale, height / 45);
  const lines = [
    ...speeds.map((rpm) => `M${x(rpm)} ${top}V${bottom}`),
    ...loads.map((value) => `M${left} ${y(value / load.scale)}H${right}`),
  ];
  const quiet = { fill: colours.muted };
  return {
    grid: [path(lines.join(""), { stroke: colours.line, strokeWidth: 0.5 })],
    axes: [
      path(`M${x(map.maxRpm)} ${top}H${right + 1}V${bottom}H${x(map.maxRpm)}Z`, { fill: colours.panel, opacity: 0.55 }),
      path(`M${x(map.maxRpm)} ${top}V${bottom}`, { stroke: colours.muted, strokeDasharray: "4 3" }),
      path(`M${left} ${top}V${bottom}H${right}`, { stroke: colours.muted, fill: "none" }),
      text("top speed", -bottom + 6, x(map.maxRpm) + 14, {
        fill: colours.ink,
        textAnchor: "start",
        transform: "rotate(-90)",
      }),
      ...speeds.map((rpm) => text(String(rpm), x(rpm), bottom + 16, quiet)),
      ...loads.map((value) =>
        text(String(value), left - 6, y(value / load.scale) + 4, { ...quiet, textAnchor: "end" }),
      ),
      text("Speed (rpm)", (left + right) / 2, height - 6, quiet),
      text(`${map.load.label} (${load.unit})`, -(top + bottom) / 2, 13, { ...quiet, transform: "rotate(-90)" }),
    ],
  };
}

/** Each name once, on the tallest area that bears it, where it covers no other. */
function namesOf(map: StabilityMap, { colours }: Canvas, { x, y }: Scales): Shape[] {
  const placed = new Map<string, { x: number; y: number; half: number }>();
  const tallestFirst = map.areas.toReversed().sort((a, b) => b.rows.length - a.rows.length);
  for (const { name, rows } of tallestFirst) {
    if (placed.has(name)) continue;
    const half = (name.length * FONT.width) / 2 + 4;
    const places = LABEL_PLACES.map((share) => {
      const [load = 0, from = 0, to = 0] = rows[Math.floor(share * rows.length)] ?? [];
      const across = Math.max(x(0) + half, Math.min(x(map.topRpm) - half, x((from + to) / 2)));
      return { x: across, y: Math.max(y(map.load.to) + FONT.size, Math.min(y(map.load.from) - 4, y(load) + 4)), half };
    });
    const free = places.find((place) =>
      [...placed.values()].every(
        (other) => Math.abs(other.x - place.x) > other.half + half || Math.abs(other.y - place.y) > FONT.height,
      ),
    );
    if (free) placed.set(name, free);
  }
  const halo = { stroke: colours.panel, strokeWidth: 4, strokeLinejoin: "round", paintOrder: "stroke" };
  return [...placed].map(([name, place]) =>
    text(name, place.x, place.y, { ...halo, fill: colours.ink, fontWeight: 600 }),
  );
}
