import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { alarmJson, alarmJsonSchema } from "../alarms/json";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";

const MOST_ALARMS = 10_000;

const alarmQuery = z.object({
  machine: z.string().optional(),
  open: z
    .stringbool("must be true or false")
    .optional()
    .describe("If true, only alarms that are active or need an acknowledgement"),
  after: z.string().optional().describe("The id of the last alarm of the page before"),
  limit: z.coerce.number().int().min(1).max(MOST_ALARMS).default(1000),
});

export const alarmRoutes: FastifyPluginCallbackZod<Parts> = (api, { fleet, alarms }, done) => {
  api.get(
    "/api/alarms",
    {
      config: { role: "viewer" },
      schema: {
        summary: "Alarms, newest first",
        querystring: alarmQuery,
        response: { 200: z.array(alarmJsonSchema), 400: errorSchema },
      },
    },
    async ({ query }) => (await alarms.list(query)).map(alarmJson),
  );

  api.post(
    "/api/alarms/:id/acknowledge",
    {
      config: { role: "operator" },
      schema: {
        summary: "Acknowledge an alarm. Doing it again changes nothing",
        params: z.object({ id: z.string() }),
        response: { 200: alarmJsonSchema, 404: errorSchema, 503: errorSchema },
      },
    },
    async ({ params: { id } }) => {
      fleet.acknowledge(id);
      const alarm = await alarms.find(id);
      const [problem] = alarms.problems();
      if (problem) throw new Refusal(503, problem);
      if (!alarm) throw new Refusal(404, `no alarm has the id ${id}`);
      return alarmJson(alarm);
    },
  );
  done();
};
