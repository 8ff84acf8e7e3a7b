import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import type { Fleet } from "../monitor/fleet";
import type { Monitor } from "../monitor/monitor";
import { machineViewSchema } from "../monitor/view";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";
import { seriesOf, seriesQuery, seriesSchema } from "./series";

const params = z.object({ id: z.string() });

export function monitorOf(fleet: Fleet, id: string): Monitor {
  const monitor = fleet.monitor(id);
  if (!monitor) throw new Refusal(404, `no machine has the id ${id}`);
  return monitor;
}

export const machineRoutes: FastifyPluginCallbackZod<Parts> = (api, { fleet, history, clock }, done) => {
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
    (request) => monitorOf(fleet, request.params.id).view(clock()),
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
    ({ params: { id }, query }) =>
      seriesOf({ store: history, machine: id, channels: monitorOf(fleet, id).channels, now: clock() }, query),
  );
  done();
};
