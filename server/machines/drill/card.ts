import { z } from "zod";
import { lengthOf } from "../../physics/drill/string";
import { toRpmAsWritten } from "../../physics/si";
import { MOST_RODS } from "../channels";
import { ticksOf } from "../map/drawing";
import { checked, type WhatIf } from "../study";
import type { Surfaces } from "../surfaces";
import { pulsationWords } from "./map";
import type { Drill } from "./schema";
import { stringOf } from "./string-model";
import { safeWindows } from "./ways-out";

const cell = z.object({
  windows: z.array(z.tuple([z.number(), z.number()])).describe("Safe speeds, in whole rpm"),
  why: z.string().optional().describe("What rules out this feed at any speed"),
});

/** Safe speed windows by rod count and feed. */
export const cardSchema = z
  .object({
    maxRpm: z.number(),
    caption: z.string(),
    feeds: z.array(z.number()),
    rows: z.array(z.object({ rods: z.number(), length: z.number(), bucklingFeed: z.number(), cells: z.array(cell) })),
  })
  .meta({ id: "DrillingCard" });

export type DrillingCard = z.output<typeof cardSchema>;

const [ROWS, MOST_ROWS, MOST_COLUMNS] = [6, 12, 10];

/** In rpm. Nobody can hold a rig within a narrower one. */
const NARROWEST_WINDOW = 2;

/** Takes the first rod count as `from`, the number of `rows`, and the `unit`, in N, in which the feeds are round. */
export async function cardOf(drill: Drill, surfaces: Surfaces, whatIf: WhatIf): Promise<DrillingCard> {
  const { maxFeed, string } = drill;
  const ranges = checked(whatIf, { from: [1, MOST_RODS], rows: [1, MOST_ROWS], unit: [1, 1e4] });
  const { from = Math.max(1, string.rods - 3), rows: count = ROWS, unit = 1e3 } = ranges;
  const feeds = ticksOf(0, maxFeed / unit, MOST_COLUMNS)
    .slice(1)
    .map((tick) => tick * unit);

  const rows: DrillingCard["rows"] = [];
  for (let rods = Math.round(from); rows.length < count && rods <= MOST_RODS; rods++) {
    const loaded = await stringOf(drill, rods, surfaces);
    const cells = feeds.map((load) => ({
      windows: safeWindows(loaded, load).filter(([from, to]) => to - from >= NARROWEST_WINDOW),
      why: loaded.loadHazardsAt({ rpm: toRpmAsWritten(drill.maxSpeed), load }, drill.alarms.deadband)[0]?.name,
    }));
    rows.push({ rods, length: lengthOf(string, rods), bucklingFeed: loaded.bucklingFeed, cells });
  }
  const caption = `For a feed that pulses by ${pulsationWords(string.pulsation)}.`;
  return { maxRpm: toRpmAsWritten(drill.maxSpeed), caption, feeds, rows };
}
