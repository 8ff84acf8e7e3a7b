import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { alarmJson, alarmJsonSchema } from "../core/alarms/json";
import { parseMachineText } from "../inputs/machine-files/file";
import { toIso } from "../lib/time";
import { backTest, type Outcome } from "../services/replays/back-test";
import type { Parts } from "./parts";
import { errorSchema } from "./refusal";
import { jobOf, sourceSchema, stretchOf, UNFINISHED_JOBS } from "./replay-sources";

const params = z.object({ id: z.string() });

const outcomeSchema = z.object({
  from: z.iso.datetime(),
  to: z.iso.datetime(),
  warnings: z.array(z.string()),
  alarms: z.array(alarmJsonSchema),
});

const backTestSchema = z
  .object({
    before: outcomeSchema.nullable().describe("Null for a machine that has not been saved yet"),
    after: outcomeSchema,
  })
  .meta({ id: "BackTest" });

export const backTestRoutes: FastifyPluginCallbackZod<Parts> = (api, parts, done) => {
  const { backTests, threads } = parts.replays;
  const config = { role: "admin", isAudited: false } as const;

  api.post(
    "/api/back-tests",
    {
      config,
      schema: {
        summary: "Start judging old data by a machine as it is saved, and as it is edited. Nothing is saved",
        body: z.object({ text: z.string().describe("The edited machine file"), source: sourceSchema }),
        response: { 200: params, 400: errorSchema, 404: errorSchema },
      },
    },
    ({ body }) => {
      const edited = parseMachineText(body.text, "the machine file").machine;
      const order = {
        saved: parts.machineRegistry.machine(edited.id),
        edited,
        open: stretchOf(parts, body.source),
        threads,
      };
      return { id: backTests.start((work) => backTest(order, work)) };
    },
  );

  api.get(
    "/api/back-tests/:id",
    {
      config,
      schema: {
        summary: "How far a back-test has come, or its alarms before and after",
        params,
        response: {
          200: z.union([...UNFINISHED_JOBS, z.object({ state: z.literal("ready"), result: backTestSchema })]),
          404: errorSchema,
        },
      },
    },
    ({ params: { id } }) => {
      const job = jobOf(backTests, id);
      if (job.state !== "ready") return job;
      const { before, after } = job.result;
      return { ...job, result: { before: before && outcomeJson(before), after: outcomeJson(after) } };
    },
  );

  api.delete(
    "/api/back-tests/:id",
    { config, schema: { summary: "End a back-test", params } },
    ({ params: { id } }, reply) => {
      backTests.end(id);
      return reply.code(204).send();
    },
  );
  done();
};

function outcomeJson({ from, to, warnings, alarms }: Outcome): z.output<typeof outcomeSchema> {
  return { from: toIso(from), to: toIso(to), warnings, alarms: alarms.map(alarmJson) };
}
