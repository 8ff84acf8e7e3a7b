import { drawCourse, drawMap, scalesOf, type Canvas, type Shape } from "../../../shared/map-drawing";
import { sentenceOf } from "../../../shared/messages/wording";
import { UNIT_SYSTEMS, type Units } from "../../../shared/unit-systems";
import type { Setting } from "../stability";
import type { StabilityMap } from "./stability-map";

const [WIDTH, HEIGHT, HEADING] = [800, 480, 64];
/** For paper, so always light. */
const COLOURS = {
  ink: "#171c24",
  muted: "#555e6b",
  line: "#cdd2d9",
  panel: "#ffffff",
  medium: "#f2b01e",
  high: "#c4211c",
  plan: "#17599a",
};
/** SVG spells these as React does, and the rest with hyphens. */
const CAMEL_CASED = ["patternUnits", "patternTransform"];

export interface MapMarks {
  title: string;
  what?: string;
  units?: Units;
  trail?: (Setting | null)[];
  now?: Setting;
}

/** A map as an SVG document that needs nothing else. It can also stand inside an HTML page. */
export function mapSvg(map: StabilityMap, marks: MapMarks): string {
  const { title, what = "stability map", units = UNIT_SYSTEMS.metric, trail = [], now } = marks;
  const load = { unit: units.unit(map.load.unit), scale: units.convert(1, map.load.unit) };
  const canvas: Canvas = { width: WIDTH, height: HEIGHT, colours: COLOURS, load };
  const { zones, names } = drawMap(map, canvas);
  const shapes = [...zones, ...names, ...drawCourse(scalesOf(map, canvas), canvas, trail, now ?? null)];
  const hasPlan = map.lines.some(({ look }) => look === "plan");
  const size = `${WIDTH} ${HEADING + HEIGHT}`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size}" font-family="sans-serif" role="img">`,
    `<title>${escaped(title)}: ${what}</title>`,
    `<rect width="100%" height="100%" fill="${COLOURS.panel}"/>`,
    `<text x="12" y="22" font-size="16" font-weight="600" fill="${COLOURS.ink}">${escaped(title)}</text>`,
    `<text x="12" y="40" font-size="12" fill="${COLOURS.muted}">${escaped(sentenceOf(map, "caption", units))}</text>`,
    `<text x="12" y="56" font-size="12" fill="${COLOURS.muted}">Hatched: danger. Plain: warning.${hasPlan ? " Bold line: the speed to hold." : ""}</text>`,
    `<g transform="translate(0 ${HEADING})">`,
    ...shapes.map(spelt),
    "</g>\n</svg>\n",
  ].join("\n");
}

function spelt({ tag, attributes, text = "", children = [] }: Shape): string {
  const pairs = Object.entries(attributes).map(([name, value]) => `${nameOf(name)}="${escaped(String(value))}"`);
  return `<${tag} ${pairs.join(" ")}>${escaped(text)}${children.map(spelt).join("")}</${tag}>`;
}

function nameOf(attribute: string): string {
  if (attribute === "className") return "class";
  return CAMEL_CASED.includes(attribute)
    ? attribute
    : attribute.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** XML has no way to write a control character. */
const escaped = (text: string): string =>
  text.replace(/\p{Cc}/gu, " ").replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
