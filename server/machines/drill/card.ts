import { z } from "zod";
import { lengthOf } from "../../physics/drill/string";
import { toRpmAsWritten } from "../../physics/si";
import { MOST_RODS } from "../channels";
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

const [ROWS, MOST_ROWS, COLUMNS] = [6, 12, 7];

/** Takes the first rod count as `from`, the number of `rows`, and the `step` between feeds. */
export async function cardOf(drill: Drill, surfaces: Surfaces, whatIf: WhatIf): Promise<DrillingCard> {
  const { maxFeed, string } = drill;
  const ranges = checked(whatIf, { from: [1, MOST_RODS], rows: [1, MOST_ROWS], step: [maxFeed / 20, maxFeed] });
  const { from = Math.max(1, string.rods - 3), rows: count = ROWS, step = maxFeed / COLUMNS } = ranges;
  const feeds = Array.from({ length: Math.floor(maxFeed / step + 1e-9) }, (_, index) => (index + 1) * step);

  const rows: DrillingCard["rows"] = [];
  for (let rods = Math.round(from); rows.length < count && rods <= MOST_RODS; rods++) {
    const loaded = await stringOf(drill, rods, surfaces);
    const cells = feeds.map((load) => ({
      windows: safeWindows(loaded, load),
      why: loaded.loadHazardsAt({ rpm: toRpmAsWritten(drill.maxSpeed), load }, drill.alarms.deadband)[0]?.name,
    }));
    rows.push({ rods, length: lengthOf(string, rods), bucklingFeed: loaded.bucklingFeed, cells });
  }
  const caption = `For a feed that pulses by ${pulsationWords(string.pulsation)}.`;
  return { maxRpm: toRpmAsWritten(drill.maxSpeed), caption, feeds, rows };
}
