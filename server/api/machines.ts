import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { causeOf } from "../errors";
import { isComputedChannel } from "../machines/channels";
import { suggest } from "../machines/suggest";
import type { Monitor } from "../monitor/monitor";
import { machineViewSchema } from "../monitor/view";
import { SECOND, toIso } from "../time";
import { instant } from "./instant";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";

const MOST_POINTS = 10_000;
const HOUR = 3600 * SECOND;

const params = z.object({ id: z.string() });
const pointsError = `must be a whole number from 1 to ${MOST_POINTS}`;

const seriesQuery = z.object({
  channel: z.string({ error: "must name one channel, such as speed" }),
  from: instant.optional().describe("By default an hour before `to`"),
  to: instant.optional().describe("Not included. By default, now"),
  points: z.coerce.number(pointsError).int(pointsError).min(1, pointsError).max(MOST_POINTS, pointsError).default(1000),
});

const seriesSchema = z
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

export type Series = z.output<typeof seriesSchema>;

export const machineRoutes: FastifyPluginCallbackZod<Parts> = (api, { fleet, history, clock }, done) => {
  function monitorOf(id: string): Monitor {
    const monitor = fleet.monitor(id);
    if (!monitor) throw new Refusal(404, `no machine has the id ${id}`);
    return monitor;
  }

  api.get(
    "/api/machines",
    { config: { role: "viewer" }, schema: { summary: "Every machine", response: { 200: z.array(machineViewSchema) } } },
    () => fleet.views(),
  );

  api.get(
    "/api/machines/:id",
    {
      config: { role: "viewer" },
      schema: { summary: "One machine", params, response: { 200: machineViewSchema, 404: errorSchema } },
    },
    (request) => monitorOf(request.params.id).view(clock()),
  );

  api.get(
    "/api/machines/:id/series",
    {
      config: { role: "viewer" },
      schema: {
        summary: "A channel's history, in up to `points` buckets of equal width",
        params,
        querystring: seriesQuery,
        response: { 200: seriesSchema, 400: errorSchema, 404: errorSchema, 503: errorSchema },
      },
    },
    async ({ params: { id }, query }) => {
      const { channel, points, to = clock(), from = to - HOUR } = query;
      const unit = unitOf(monitorOf(id), channel);
      if (from >= to) throw new Refusal(400, "from: must be before to");

      const bucketWidth = Math.ceil((to - from) / points);
      const buckets = await history.read({ machine: id, channel, from, to, bucketWidth }).catch((error: unknown) => {
        throw new Refusal(503, `the history cannot be read: ${causeOf(error)}`);
      });
      return { unit, points: buckets.map((bucket) => ({ ...bucket, time: toIso(bucket.time) })) };
    },
  );
  done();
};

function unitOf({ channels }: Monitor, channel: string): string {
  const unit = isComputedChannel(channel) ? "rpm" : channels.get(channel)?.unit;
  if (unit === undefined)
    throw new Refusal(400, `channel: there is no ${channel}; ${suggest(channel, [...channels.keys()])}`);
  return unit;
}
