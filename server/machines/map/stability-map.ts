import { z } from "zod";
import { PRIORITIES, rank } from "../../alarms/alarm";
import { evenSteps } from "../../physics/sequence";
import { toRpmAsWritten } from "../../physics/si";
import type { Zone } from "../picture";
import { hazardOf, type Hazard, type Stability } from "../stability";

export const stabilityMapSchema = z
  .object({
    caption: z.string().describe("What it is drawn for"),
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
  })
  .meta({ id: "StabilityMap" });

export type StabilityMap = z.output<typeof stabilityMapSchema>;
export type MapArea = StabilityMap["areas"][number];

/** A band of feed can be thin, so the load is scanned finely. */
const ROWS = 240;
/** So that a zone that is coming down into the range shows. */
const PAST_TOP_SPEED = 1.2;

interface MapOrder extends Pick<StabilityMap, "caption" | "load"> {
  /** For a machine whose zones move with the speed that it runs at. */
  zonesAt?: (load: number) => Zone[];
}

/** Every zone over speed and load. */
export function mapOf(stability: Stability, { caption, load, zonesAt }: MapOrder): StabilityMap {
  const maxRpm = toRpmAsWritten(stability.maxSpeed);
  const topRpm = PAST_TOP_SPEED * maxRpm;
  const areas: MapArea[] = [];
  let growing = new Map<string, MapArea>();

  for (const level of evenSteps(load.from, load.to, ROWS)) {
    const before = growing;
    growing = new Map();
    const extend = (hazard: Hazard, order: number, from: number, to: number): void => {
      const key = `${hazard.name} ${hazard.priority} ${order}`;
      if (growing.has(key) || from >= topRpm) return;
      const area = before.get(key) ?? { ...hazard, rows: [] };
      if (area.rows.length === 0) areas.push(area);
      area.rows.push([rounded(level), rounded(from), rounded(Math.min(to, topRpm))]);
      growing.set(key, area);
    };
    const setting = { rpm: maxRpm, load: level };
    for (const zone of zonesAt?.(level) ?? stability.zonesAt(setting)) {
      if (zone.kind === "parametric") extend(hazardOf(zone), zone.order, zone.fromRpm, zone.toRpm);
      else extend(hazardOf(zone), 0, zone.fromRpm, zone.isOpenEnded ? topRpm : zone.toRpm);
    }
    for (const hazard of stability.loadHazardsAt(setting, 0)) extend(hazard, 0, 0, topRpm);
  }
  return { caption, maxRpm, topRpm, load, areas: areas.sort((a, b) => rank(a.priority) - rank(b.priority)) };
}

const rounded = (value: number): number => Number(value.toPrecision(5));
