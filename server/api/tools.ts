import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { PRIORITIES } from "../alarms/alarm";
import type { Tool } from "../exposure/tools";
import { countedRules, damageOf } from "../machines/exposure";
import type { Machine } from "../machines/kinds";
import { toIso } from "../time";
import { monitorOf } from "./machines";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";

const params = z.object({ id: z.string() });

const toolSchema = z
  .object({
    machine: z.string(),
    number: z.int().describe("How many tools the machine had before this one"),
    name: z.string().nullable(),
    since: z.iso.datetime(),
    runningSeconds: z.number(),
    damage: z.number().describe("The sum of seconds over allowedSeconds. The allowance is used up at 1"),
    zones: z.array(
      z.object({ rule: z.string(), priority: z.enum(PRIORITIES), seconds: z.number(), allowedSeconds: z.number() }),
    ),
  })
  .meta({ id: "Tool" });

const exposureSchema = z
  .object({
    fitted: toolSchema.nullable().describe("Null for a machine that counts no exposure"),
    removed: z
      .array(toolSchema.extend({ removedAt: z.iso.datetime(), removedBy: z.string(), note: z.string().nullable() }))
      .describe("Newest first"),
  })
  .meta({ id: "Exposure" });

export type ToolJson = z.output<typeof toolSchema>;
export type ExposureJson = z.output<typeof exposureSchema>;

const optionalText = (longest: number): z.ZodType<string | null> =>
  z
    .string()
    .trim()
    .max(longest, `is at most ${longest} characters`)
    .nullish()
    .transform((text) => (text === undefined || text === "" ? null : text));

const changeSchema = z.object({
  replaces: z.int().optional().describe("The number of the tool that comes off. If it is already off, 409"),
  name: optionalText(60).describe("Of the tool that goes on"),
  note: optionalText(500).describe("On the tool that comes off"),
});

const toolJson = (tool: Tool): ToolJson => ({ ...tool, since: toIso(tool.since), damage: damageOf(tool.zones) });
const hasTool = (machine: Machine): boolean => countedRules(machine).length > 0;

export const toolRoutes: FastifyPluginCallbackZod<Parts> = (api, { fleet, tools }, done) => {
  api.get(
    "/api/tools",
    {
      config: { role: "viewer" },
      schema: { summary: "Every fitted string and blade, the most worn first", response: { 200: z.array(toolSchema) } },
    },
    () =>
      fleet
        .machines()
        .filter(hasTool)
        .map((machine) => toolJson(tools.on(machine)))
        .sort((a, b) => b.damage - a.damage || a.machine.localeCompare(b.machine)),
  );

  api.get(
    "/api/machines/:id/tools",
    {
      config: { role: "viewer" },
      schema: {
        summary: "The exposure of a machine's string or blade, and of those before it",
        params,
        querystring: z.object({ limit: z.coerce.number().int().min(1).max(10_000).default(20) }),
        response: { 200: exposureSchema, 400: errorSchema, 404: errorSchema },
      },
    },
    async ({ params: { id }, query }) => {
      const { machine } = monitorOf(fleet, id);
      const removed = await tools.removedFrom(id, query.limit);
      return {
        fitted: hasTool(machine) ? toolJson(tools.on(machine)) : null,
        removed: removed.map((tool) => ({ ...tool, ...toolJson(tool), removedAt: toIso(tool.removedAt) })),
      };
    },
  );

  api.post(
    "/api/machines/:id/tools",
    {
      config: { role: "operator" },
      schema: {
        summary: "Record a change of string or blade, which starts the count afresh",
        params,
        body: changeSchema,
        response: { 200: toolSchema, 400: errorSchema, 404: errorSchema, 409: errorSchema },
      },
    },
    async ({ params: { id }, body, actor }) => {
      const { machine } = monitorOf(fleet, id);
      if (!hasTool(machine)) throw new Refusal(400, `${id} counts no exposure; name a rule under exposure in its file`);
      await tools.change(machine, { ...body, by: actor.name });
      return toolJson(tools.on(machine));
    },
  );
  done();
};
