import { z } from "zod";
import type { Message } from "../../../shared/messages/message";
import { messageSchema, codedSchema } from "../../../shared/messages/schema";
import { word, withText } from "../../../shared/messages/wording";
import { PRIORITIES, rank } from "../../alarms/alarm";
import { evenSteps } from "../../physics/sequence";
import { toRpmAsWritten, type RadiansPerSecond } from "../../physics/si";
import type { Hazard } from "../stability";

export const stabilityMapSchema = z
  .object({
    caption: z.string().describe("What it is drawn for"),
    coded: codedSchema({ caption: messageSchema }),
    maxRpm: z.number(),
    topRpm: z.number().describe("The end of the speed axis"),
    load: z.object({
      label: z.string(),
      unit: z.string(),
      series: z.string().describe("The channel whose history gives it"),
      from: z.number(),
      to: z.number(),
    }),
    areas: z
      .array(
        z.object({
          name: z.string(),
          rule: z.string(),
          priority: z.enum(PRIORITIES),
          rows: z.array(z.tuple([z.number(), z.number(), z.number()])).describe("[load, fromRpm, toRpm], by load"),
        }),
      )
      .describe("Medium ones first, as they are drawn"),
    lines: z.array(
      z.object({
        look: z.enum(["mark", "plan"]).describe("Something to steer by, or a speed to hold"),
        name: z.string(),
        points: z.array(z.tuple([z.number(), z.number()])).describe("[rpm, load]"),
      }),
    ),
  })
  .meta({ id: "StabilityMap" });

export type StabilityMap = z.output<typeof stabilityMapSchema>;
export type MapArea = StabilityMap["areas"][number];
export type MapLine = StabilityMap["lines"][number];

/** A band of feed can be thin, so the load is scanned finely. */
const ROWS = 240;
/** So that a zone that is coming down into the range shows. */
const PAST_TOP_SPEED = 1.2;

/** A stretch of speed at one load. Spans with the same `key` at neighbouring loads make one area. */
export interface Span extends Hazard {
  key: string;
  from: number;
  to: number;
}

interface MapOrder extends Pick<StabilityMap, "load"> {
  caption: Message;
  maxSpeed: RadiansPerSecond;
  spansAt: (load: number) => Span[];
  lines?: MapLine[];
}

export const topRpmOf = (maxSpeed: RadiansPerSecond): number => PAST_TOP_SPEED * toRpmAsWritten(maxSpeed);

/** A line across the whole map, at one load or depth. */
export const markAt = (level: number, name: string, topRpm: number): MapLine => ({
  look: "mark",
  name,
  points: [
    [0, level],
    [topRpm, level],
  ],
});

/** Every zone over speed and load. */
export function mapOf({ caption, load, maxSpeed, spansAt, lines = [] }: MapOrder): StabilityMap {
  const topRpm = topRpmOf(maxSpeed);
  const rows = evenSteps(load.from, load.to, ROWS).map((level) => ({ level, spans: spansAt(level) }));
  return {
    ...withText({ caption }),
    maxRpm: toRpmAsWritten(maxSpeed),
    topRpm,
    load,
    areas: areasOf(rows, topRpm),
    lines,
  };
}

export function areasOf(rows: { level: number; spans: Span[] }[], topRpm: number): MapArea[] {
  const areas: MapArea[] = [];
  let growing = new Map<string, MapArea>();
  for (const { level, spans } of rows) {
    const before = growing;
    growing = new Map();
    for (const { key, from, to, rule, priority, ...span } of spans) {
      const name = word(span.name);
      const id = `${name} ${priority} ${key}`;
      if (growing.has(id) || from >= topRpm) continue;
      const area = before.get(id) ?? { rule, priority, name, rows: [] };
      if (area.rows.length === 0) areas.push(area);
      area.rows.push([rounded(level), rounded(from), rounded(Math.min(to, topRpm))]);
      growing.set(id, area);
    }
  }
  return areas.sort((a, b) => rank(a.priority) - rank(b.priority));
}

const rounded = (value: number): number => Number(value.toPrecision(5));
