import { eachInSteps, mapInSteps, type Steps } from "../../../lib/steps";
import { isTooMany, type Decoder, type Field, type Reject } from "../decoder";
import { quoted, unpadded } from "../text";

interface Point {
  /** With the measurement under `_measurement`, a name that InfluxDB keeps from tags. */
  tags: Map<string, string>;
  fields: Field[];
  time: string | undefined;
}

/** InfluxDB line protocol: `drill,rig=Rig\ 1 rpm=92.4,feed=181i 1766300000120000000`, a point to a line. */
export const influx: Decoder<Point[]> = {
  layout: { where: "optional" },
  parse: parseLines,
  labelsIn: (points) => points.flatMap(({ tags }) => [...tags].map(([name, value]) => ({ name, value }))),
  labelled: (_layout, key) => (points) => points.map(({ tags }) => tags.get(key)),

  compile({ where = {} }) {
    const conditions = Object.entries(where);
    const isOurs = ({ tags }: Point): boolean => conditions.every(([tag, text]) => tags.get(tag) === text);
    return function* (points) {
      const ours = yield* mapInSteps(points, (point) => (isOurs(point) ? point : undefined));
      return ours.length === 0 ? undefined : { rows: ours };
    };
  },
};

function* parseLines(payload: Buffer, reject: Reject): Steps<Point[] | undefined> {
  const lines = yield* mapInSteps(unpadded(payload).split(/\n\s*/), (written) => {
    const line = written.trim();
    return line === "" || line.startsWith("#") ? undefined : line;
  });
  if (isTooMany(lines.length, reject)) return undefined;
  const points: Point[] = [];
  let wrong: string | undefined;
  yield* eachInSteps(lines, (line) => {
    const point = pointOf(new Line(line));
    if (point) points.push(point);
    else wrong ??= line;
  });
  if (wrong !== undefined || lines.length === 0) reject("wrong-shape", `${quoted(wrong ?? "")} is not line protocol`);
  return points.length > 0 ? points : undefined;
}

function pointOf(line: Line): Point | undefined {
  const tags = new Map([["_measurement", line.upTo(", ")]]);
  while (line.skip(",")) {
    const key = line.upTo("=, ");
    if (!line.skip("=")) return undefined;
    tags.set(key, line.upTo(", "));
  }
  if (!line.skipSpaces()) return undefined;

  const fields: Field[] = [];
  do {
    const name = line.upTo("=, ");
    if (name === "" || !line.skip("=")) return undefined;
    const isText = line.skip('"');
    const value = isText ? line.upTo('"') : unquotedValue(line.upTo(", "));
    if (isText && !line.skip('"')) return undefined;
    fields.push({ name, value });
  } while (line.skip(","));

  const time = line.skipSpaces() ? line.upTo(" ") : undefined;
  return line.isAtEnd ? { tags, fields, time } : undefined;
}

/** A number stays text, which is checked where every sender's numbers are. */
function unquotedValue(text: string): string | boolean {
  if (/^(t|true|f|false)$/i.test(text)) return /^t/i.test(text);
  return /^-?\d+[iu]$/.test(text) ? text.slice(0, -1) : text;
}

/** A line, read from left to right. */
class Line {
  private index = 0;

  constructor(private readonly text: string) {}

  get isAtEnd(): boolean {
    return this.index >= this.text.length;
  }

  skip(character: string): boolean {
    const isNext = this.text[this.index] === character;
    if (isNext) this.index++;
    return isNext;
  }

  skipSpaces(): boolean {
    const start = this.index;
    while (this.text[this.index] === " ") this.index++;
    return this.index > start;
  }

  /** The text before the first of `stops` that no backslash escapes. */
  upTo(stops: string): string {
    const { text, index: start } = this;
    while (!this.isAtEnd && !stops.includes(text.charAt(this.index))) this.index += text[this.index] === "\\" ? 2 : 1;
    const written = text.slice(start, this.index);
    return written.includes("\\") ? written.replace(/\\([,= "\\])/g, "$1") : written;
  }
}
