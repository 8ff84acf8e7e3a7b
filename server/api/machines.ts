import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { channelsOf, type Machine } from "../core/machines/kinds";
import { machineViewSchema } from "../core/monitor/view";
import { NotFound } from "../lib/errors";
import { mapInTurns } from "../lib/map-in-turns";
import type { MachineRegistry } from "../runtime/plant/machine-registry";
import type { Parts } from "./parts";
import { errorSchema } from "./refusal";
import { seriesOf, seriesQuery, seriesSchema } from "./series";

const params = z.object({ id: z.string() });

function found<Found>(id: string, machine: Found | undefined): Found {
  if (!machine) throw new NotFound(`no machine has the id ${id}`);
  return machine;
}

export const machineWith = (machineRegistry: MachineRegistry, id: string): Machine =>
  found(id, machineRegistry.machine(id));

export const machineRoutes: FastifyPluginCallbackZod<Parts> = (
  api,
  { overview, machineRegistry, history, clock },
  done,
) => {
  api.get(
    "/api/machines",
    { config: { role: "viewer" }, schema: { summary: "Every machine", response: { 200: z.array(machineViewSchema) } } },
    () => mapInTurns(machineRegistry.ids(), (id) => overview.view(id)),
  );

  api.get(
    "/api/machines/:id",
    {
      config: { role: "viewer" },
      schema: { summary: "One machine", params, response: { 200: machineViewSchema, 404: errorSchema } },
    },
    ({ params: { id } }) => found(id, overview.view(id)),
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
      seriesOf(
        { store: history, machine: id, channels: channelsOf(machineWith(machineRegistry, id)), now: clock() },
        query,
      ),
  );
  done();
};
