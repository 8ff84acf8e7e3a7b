import type { Setting, StabilityMap } from "./api/types";

type MapArea = StabilityMap["areas"][number];
type MapLine = StabilityMap["lines"][number];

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
  colours: Record<"ink" | "muted" | "line" | "panel" | "medium" | "high" | "plan", string>;
  /** The load axis is in this unit, of which `scale` make one of the map's. */
  load: { unit: string; scale: number };
}

export interface Scales {
  x: (rpm: number) => number;
  y: (load: number) => number;
}

const MARGIN = { left: 56, right: 12, top: 10, bottom: 40 };
const FONT = { size: 12, width: 6.6, height: 16 };
/** As a share of the width. */
const LONGEST_NAME = 0.4;
/** Where along an area its name is tried. */
const LABEL_PLACES = [0.5, 0.65, 0.35, 0.8, 0.2, 0.9, 0.1];

/** The middle of a name's baseline, and half of its width. */
interface Place {
  x: number;
  y: number;
  half: number;
}

/** A name, and where it may stand, best first. */
interface Label {
  name: string;
  places: Place[];
  look: Shape["attributes"];
  /** Otherwise only the first that has room is written. */
  mayRepeat?: boolean;
}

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
  const lines = map.lines.flatMap((line) => strokesOf(line, canvas, scales));
  return { zones: [hatch, ...grid, ...areas], names: [...axes, ...lines, ...namesOf(map, canvas, scales)] };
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

/** About `count` round values, ascending, whichever way the axis runs. */
export function ticksOf(from: number, to: number, count: number): number[] {
  if (from > to) return ticksOf(to, from, count);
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

function strokesOf({ look, points }: MapLine, { colours }: Canvas, { x, y }: Scales): Shape[] {
  const d = `M${points.map(([rpm, load]) => `${x(rpm)} ${y(load)}`).join("L")}`;
  const line = { fill: "none", strokeLinejoin: "round", className: look };
  if (look === "mark") return [path(d, { ...line, stroke: colours.muted, strokeDasharray: "2 3" })];
  return [path(d, { ...line, stroke: colours.plan, strokeWidth: 4, strokeLinecap: "round" })];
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

/** Each where it covers no other, or not at all. The speeds to hold choose first, and the zones last. */
function namesOf(map: StabilityMap, canvas: Canvas, scales: Scales): Shape[] {
  const { x, y } = scales;
  const onMap = ({ half, ...place }: Place): Place => ({
    x: Math.max(x(0) + half, Math.min(x(map.topRpm) - half, place.x)),
    y: Math.max(y(map.load.to) + FONT.size, Math.min(y(map.load.from) - 4, place.y)),
    half,
  });
  const plan = map.lines.filter(({ look }) => look === "plan");
  const marks = map.lines.filter(({ look }) => look === "mark");
  const tallestFirst = map.areas.toReversed().sort((a, b) => b.rows.length - a.rows.length);
  const labels = [
    ...plan.map((line) => planLabel(line, canvas, scales)),
    ...marks.map((line) => markLabel(line, map, canvas, scales)),
    // A plan is crowded, so it leaves unnamed what the rig cannot reach.
    ...tallestFirst
      .filter(({ rows }) => plan.length === 0 || rows.some(([, from]) => from < map.maxRpm))
      .map((area) => areaLabel(area, canvas, scales)),
  ];
  const topSpeed = [1, 2, 3, 4].map((row) => ({
    x: x(map.maxRpm) + 10,
    y: y(map.load.from) - row * FONT.height + 8,
    half: 6,
  }));
  const hidesAnything = (place: Place): boolean =>
    topSpeed.some((other) => overlap(place, other)) || plan.some((line) => crosses(line, place, scales));

  const placed: (Label & { place: Place })[] = [];
  for (const label of labels) {
    if (!label.mayRepeat && placed.some(({ name }) => name === label.name)) continue;
    const free = label.places.map(onMap).filter((place) => !placed.some((other) => overlap(place, other.place)));
    const place = free.find((each) => !hidesAnything(each)) ?? free[0];
    if (place) placed.push({ ...label, place });
  }
  const halo = { stroke: canvas.colours.panel, strokeWidth: 4, strokeLinejoin: "round", paintOrder: "stroke" };
  return placed.map(({ name, place, look }) => text(name, place.x, place.y, { ...halo, ...look }));
}

/** For a line whose legs run straight across or straight down. */
function crosses({ points }: MapLine, place: Place, { x, y }: Scales): boolean {
  const meets = (a: number, b: number, from: number, to: number): boolean =>
    Math.min(a, b) < to && Math.max(a, b) > from;
  return points.some(([rpm, load], index) => {
    const [rpmBefore, loadBefore] = points[index - 1] ?? [rpm, load];
    return (
      meets(x(rpmBefore), x(rpm), place.x - place.half, place.x + place.half) &&
      meets(y(loadBefore), y(load), place.y - FONT.size - 2, place.y + 6)
    );
  });
}

const halfOf = (name: string): number => (name.length * FONT.width) / 2 + 4;

const overlap = (a: Place, b: Place): boolean =>
  Math.abs(a.x - b.x) <= a.half + b.half && Math.abs(a.y - b.y) <= FONT.height;

/** Beside the last leg, where the speed is held, and clear of the dot that runs down it. */
function planLabel({ name, points }: MapLine, { colours }: Canvas, { x, y }: Scales): Label {
  const [[rpm, from] = [0, 0], [, to] = [0, 0]] = points.slice(-2);
  const half = halfOf(name);
  const places = [1, -1].flatMap((side) =>
    LABEL_PLACES.map((share) => ({ x: x(rpm) + side * (half + 8), y: y(from + share * (to - from)) + 4, half })),
  );
  return { name, places, look: { fill: colours.plan, fontWeight: 700 }, mayRepeat: true };
}

/** At the start of its line if it can, and on the side of the greater load, which is the side that it tells of. */
function markLabel({ name, points }: MapLine, { load }: StabilityMap, { colours }: Canvas, { x, y }: Scales): Label {
  const [half, aside] = [halfOf(name), load.from > load.to ? FONT.size + 1 : -5];
  const places = points.map(([rpm, level]) => ({ x: x(rpm) + half, y: y(level) + aside, half }));
  return { name, places, look: { fill: colours.muted } };
}

function areaLabel({ name: whole, rows }: MapArea, { colours, width }: Canvas, { x, y }: Scales): Label {
  // A name that runs half across the picture hides more than it tells.
  const name =
    2 * halfOf(whole) > LONGEST_NAME * width ? whole.replace(/^Critical speed, mode(?= \d+ )/, "Mode") : whole;
  const places = LABEL_PLACES.map((share) => {
    // Between two rows, since a rod with no deck has only those at its ends.
    const step = share * (rows.length - 1);
    const [above = 0, from = 0, to = 0] = rows[Math.floor(step)] ?? [];
    const [below = above] = rows[Math.ceil(step)] ?? [];
    return { x: x((from + to) / 2), y: y(above + (step % 1) * (below - above)) + 4, half: halfOf(name) };
  });
  return { name, places, look: { fill: colours.ink, fontWeight: 600 } };
}
