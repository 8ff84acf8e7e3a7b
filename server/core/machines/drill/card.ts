import { z } from "zod";
import { ticksOf } from "../../../shared/map-drawing";
import { messageOf } from "../../../shared/messages/catalogue";
import { messageSchema, codedSchema } from "../../../shared/messages/schema";
import { word, withText } from "../../../shared/messages/wording";
import { beamOf } from "../../physics/drill/beam";
import { lengthOf } from "../../physics/drill/string";
import { at, evenSteps } from "../../physics/sequence";
import { toRpmAsWritten, type Metres } from "../../physics/si";
import { MOST_RODS } from "../channels";
import { checked, type WhatIf } from "../study";
import type { Surfaces } from "../surfaces";
import type { LoadedString } from "./loaded-string";
import { safeWindows } from "./recommendations";
import type { RodString } from "./rod-string";
import { endOfRod, startOfRod, stickUpRange } from "./rods";
import type { Drill } from "./schema";
import { loadedAt, rodStringOf } from "./string-model";

const cell = z.object({
  windows: z.array(z.tuple([z.number(), z.number()])).describe("Safe speeds, in whole rpm"),
  why: z.string().optional().describe("What rules out this feed at any speed"),
});

const row = z.object({
  rods: z.number(),
  length: z.number(),
  depths: z.tuple([z.number(), z.number()]).optional().describe("With a deck: the windows hold from one to the other"),
  bucklingFeed: z.number().describe("With a deck, the least of the span above it"),
  cells: z.array(cell),
});

/** Safe speed windows by rod count, depth and feed. */
export const cardSchema = z
  .object({
    maxRpm: z.number(),
    caption: z.string(),
    coded: codedSchema({ caption: messageSchema }),
    feeds: z.array(z.number()),
    rows: z.array(row),
  })
  .meta({ id: "DrillingCard" });

export type DrillingCard = z.output<typeof cardSchema>;

const [ROWS, MOST_ROWS, MOST_COLUMNS] = [6, 12, 10];
/** With a deck, a rod takes several rows, and each is looked at in many steps. */
const DECKED = { rods: 4, rowsToARod: 3, rowsToASinglePass: 8, steps: 24 };

/** Of `maxFeed`. */
const HEAVY_STRING = 0.25;

/** In rpm. Nobody can hold a rig within a narrower one. */
const NARROWEST_WINDOW = 2;

/**
 * Takes the first rod count as `from`, the number of counts as `rows`, the `unit`, in N, in which the feeds are round,
 * and the hole plan's `stickUp`, so that the two change rods at the same depths.
 */
export async function cardOf(drill: Drill, surfaces: Surfaces, whatIf: WhatIf): Promise<DrillingCard> {
  const { maxFeed, string } = drill;
  const ranges = checked(whatIf, {
    from: [1, MOST_RODS],
    rows: [1, MOST_ROWS],
    unit: [1, 1e4],
    stickUp: stickUpRange(string),
  });
  const {
    from = Math.max(1, string.rods - 3),
    rows: count = string.deck === undefined ? ROWS : DECKED.rods,
    unit = 1e3,
    stickUp,
  } = ranges;
  const first = string.singlePass ? string.rods : Math.round(from);
  const last = string.singlePass ? first : Math.min(MOST_RODS, first + Math.ceil(count) - 1);
  // A deep string's weight is more than its bit wants, so it is drilled with hold-back.
  const { deadLoad } = beamOf(string, last);
  const holdsBack = (drill.plan.feed ?? 0) < 0 || (string.deck !== undefined && deadLoad > HEAVY_STRING * maxFeed);
  const feeds = ticksOf(holdsBack ? -Math.min(maxFeed, deadLoad) / unit : 0, maxFeed / unit, MOST_COLUMNS)
    .map((tick) => tick * unit)
    .filter((feed) => holdsBack || feed > 0);
  const rows: DrillingCard["rows"] = [];
  for (let rods = first; rods <= last; rods++) {
    for (const strings of stretchesOf(drill, await rodStringOf(drill, rods, surfaces), stickUp))
      rows.push(rowOf(drill, strings, feeds));
  }
  const caption = messageOf("card.caption", { pulsation: string.pulsation });
  return { maxRpm: toRpmAsWritten(drill.maxSpeed), ...withText({ caption }), feeds, rows };
}

/** For each row, the string at every depth that is looked at. */
function stretchesOf(drill: Drill, rodString: RodString, stickUp: Metres | undefined): LoadedString[][] {
  const { string } = drill;
  if (string.deck === undefined) return [[loadedAt(drill, rodString)]];
  const parts = string.singlePass ? DECKED.rowsToASinglePass : DECKED.rowsToARod;
  const ends = evenSteps(startOfRod(string, rodString.rods, stickUp), endOfRod(string, rodString.rods, stickUp), parts);
  return ends
    .slice(1)
    .map((to, index) => evenSteps(at(ends, index), to, DECKED.steps).map((depth) => loadedAt(drill, rodString, depth)));
}

function rowOf(drill: Drill, strings: LoadedString[], feeds: number[]): z.output<typeof row> {
  const [top, bottom] = [at(strings, 0), at(strings, strings.length - 1)];
  const rpm = toRpmAsWritten(drill.maxSpeed);
  return {
    rods: top.rods,
    length: lengthOf(drill.string, top.rods),
    depths: top.bending.decked && [top.conditions.depth, bottom.conditions.depth],
    bucklingFeed: Math.min(Number.MAX_SAFE_INTEGER, ...strings.map(({ bucklingFeed }) => bucklingFeed)),
    cells: feeds.map((load) => {
      const [hazard] = strings.flatMap((string) => string.loadHazardsAt({ rpm, load }, drill.alarms.deadband));
      const windows = safeWindows(strings, load).filter(([from, to]) => to - from >= NARROWEST_WINDOW);
      return { windows, why: hazard && word(hazard.name) };
    }),
  };
}
