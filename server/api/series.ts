import { z } from "zod";
import { computedUnitOf, type Channel } from "../core/machines/channels";
import { limitedChannel } from "../core/machines/formulas/limit-series";
import { suggest } from "../core/machines/suggest";
import { causeOf } from "../lib/errors";
import { HOUR, toIso, type Micros } from "../lib/time";
import type { SeriesStore } from "../storage/series/series-store";
import { instant } from "./instant";
import { Refusal } from "./refusal";

const MOST_POINTS = 10_000;
const pointsError = `must be a whole number from 1 to ${MOST_POINTS}`;

export const periodQuery = z.object({
  from: instant.optional().describe("By default an hour before `to`"),
  to: instant.optional().describe("Not included. By default, now"),
});

export const seriesQuery = periodQuery.extend({
  channel: z.string({ error: "must name one channel, such as speed" }),
  points: z.coerce.number(pointsError).int(pointsError).min(1, pointsError).max(MOST_POINTS, pointsError).default(1000),
});

export const seriesSchema = z
  .object({
    unit: z.string(),
    points: z.array(
      z.object({
        time: z.iso.datetime().describe("The start of the bucket"),
        min: z.number(),
        max: z.number(),
        mean: z.number(),
        count: z.number(),
      }),
    ),
  })
  .meta({ id: "Series" });

type Series = z.output<typeof seriesSchema>;

/** A machine's samples, whether in its history or in a replay. */
export interface SeriesSource {
  store: Pick<SeriesStore, "read">;
  machine: string;
  channels: ReadonlyMap<string, Channel>;
  now: Micros;
}

export async function seriesOf(
  { store, machine, channels, now }: SeriesSource,
  query: z.output<typeof seriesQuery>,
): Promise<Series> {
  const { channel, points } = query;
  const unit = computedUnitOf(channel) ?? channelCalled(limitedChannel(channel) ?? channel, channels).unit;
  const { from, to } = periodOf(query, now);
  const bucketWidth = Math.ceil((to - from) / points);
  const buckets = await store.read({ machine, channel, from, to, bucketWidth }).catch((error: unknown) => {
    throw new Refusal(503, `the history cannot be read: ${causeOf(error)}`);
  });
  return { unit, points: buckets.map((bucket) => ({ ...bucket, time: toIso(bucket.time) })) };
}

export function periodOf(query: z.output<typeof periodQuery>, now: Micros): { from: Micros; to: Micros } {
  const { to = now, from = to - HOUR } = query;
  if (from >= to) throw new Refusal(400, "from: must be before to");
  return { from, to };
}

export function channelCalled(name: string, channels: ReadonlyMap<string, Channel>): Channel {
  const channel = channels.get(name);
  if (!channel) throw new Refusal(400, `channel: there is no ${name}; ${suggest(name, [...channels.keys()])}`);
  return channel;
}
