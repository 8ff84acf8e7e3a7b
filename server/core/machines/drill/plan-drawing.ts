import { z } from "zod";
import { counted } from "../../../shared/display";
import { messageOf, sentences } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { withText } from "../../../shared/messages/wording";
import { at } from "../../physics/sequence";
import { toRpmAsWritten } from "../../physics/si";
import { MOST_RODS } from "../channels";
import { areasOf, markAt, stabilityMapSchema, topRpmOf, type MapLine, type StabilityMap } from "../map/stability-map";
import { checked, type WhatIf } from "../study";
import type { Surfaces } from "../surfaces";
import { spansOf } from "./map";
import { planHole, planOrderOf, rodsInPlan, type HolePlan } from "./plan";
import { stickUpRange } from "./rods";
import { DEEPEST_HOLE, type Drill } from "./schema";
import { rodStringOf } from "./string-model";

const depths = { fromDepth: z.number(), toDepth: z.number() };

export const holePlanSchema = z
  .object({
    feed: z.number().describe("In N: what it is planned for"),
    stretches: z.array(z.object({ ...depths, rpm: z.number().nullable().describe("Null where no speed is clear") })),
    rodChanges: z.array(z.object({ depth: z.number(), rods: z.number().describe("The count from there on") })),
    cautions: z.array(z.object({ ...depths, why: z.string() })).describe("Where the feed itself is in trouble"),
    map: stabilityMapSchema.describe("The zones over speed and depth, with the plan as a line"),
  })
  .meta({ id: "HolePlan" });

export type HolePlanJson = z.output<typeof holePlanSchema>;

/** Takes `feed` in N, `speed` in rpm, `holeDepth` and `stickUp` in m, and the `rods` that it has to cover. */
export async function drawPlan(drill: Drill, surfaces: Surfaces, whatIf: WhatIf): Promise<HolePlanJson> {
  const { maxFeed, maxSpeed, string } = drill;
  const given = checked(whatIf, {
    feed: [-10 * maxFeed, 10 * maxFeed],
    speed: [1, 3 * toRpmAsWritten(maxSpeed)],
    holeDepth: [0.1, DEEPEST_HOLE],
    stickUp: stickUpRange(string),
    rods: [1, MOST_RODS],
  });
  const order = planOrderOf(drill, { ...given, rods: Math.round(given.rods ?? string.rods) });
  const strings = await Promise.all(rodsInPlan(drill, order).map(async (rods) => rodStringOf(drill, rods, surfaces)));
  const plan = planHole(drill, order, strings);
  const { stretches, rodChanges, cautions } = plan;
  return { feed: order.feed, stretches, rodChanges, cautions, map: mapPlan(drill, plan) };
}

/** The depth runs down the page. */
export function mapPlan({ maxSpeed }: Drill, plan: HolePlan): StabilityMap {
  const { order, stretches, along } = plan;
  const topRpm = topRpmOf(maxSpeed);
  const [top, bottom] = [at(stretches, 0).fromDepth, at(stretches, stretches.length - 1).toDepth];
  const rows = [...along()].map((string) => ({
    level: string.conditions.depth,
    spans: spansOf(string, order.feed).map((span) => ({ ...span, key: `${span.key} ${string.rods}` })),
  }));
  return {
    ...withText({ caption: sentences(messageOf("plan.feed", { feed: order.feed }), ...wallCaption(plan)) }),
    maxRpm: toRpmAsWritten(maxSpeed),
    topRpm,
    load: { label: "Depth", unit: "m", series: "depth", from: Math.max(bottom, top + 0.1), to: top },
    areas: areasOf(rows, topRpm),
    lines: [
      ...plan.rodChanges.map(({ depth, rods }) => markAt(depth, counted(rods, "rod"), topRpm)),
      ...courseOf(plan),
    ],
  };
}

function courseOf({ stretches }: HolePlan): MapLine[] {
  return stretches.flatMap(({ fromDepth, toDepth, rpm }, index): MapLine[] => {
    if (rpm === null) return [];
    const before = stretches[index - 1]?.rpm ?? rpm;
    return [
      {
        look: "plan",
        name: `${rpm} rpm`,
        points: [
          [before, fromDepth],
          [rpm, fromDepth],
          [rpm, toDepth],
        ],
      },
    ];
  });
}

function wallCaption({ along, order }: HolePlan): Message[] {
  const strings = [...along()];
  const free = strings.findLastIndex((string) => !string.isOnWall(order.feed));
  const first = strings[free + 1];
  return first ? [messageOf("plan.on-wall", { from: free < 0 ? undefined : first.conditions.depth })] : [];
}
