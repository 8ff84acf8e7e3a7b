import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { PRIORITIES } from "../core/alarms/alarm";
import type { Machine } from "../core/machines/kinds";
import { InputError } from "../lib/errors";
import { toIso } from "../lib/time";
import { countedRules, damageOf } from "../services/exposure/damage";
import type { Tool, ToolChange } from "../services/exposure/tools";
import { machineWith } from "./machines";
import type { Parts } from "./parts";
import { errorSchema } from "./refusal";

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

type ToolJson = z.output<typeof toolSchema>;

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

export const toolRoutes: FastifyPluginCallbackZod<Parts> = (api, { machineRegistry, at, atEach }, done) => {
  const fittedTools = atEach("list tools", ({ fleet, tools }) =>
    fleet.machines().flatMap((machine) => (hasTool(machine) ? tools.on(machine) : [])),
  );
  const exposureOf = at("read exposure", async ({ tools }, { id, limit }: { id: string; limit: number }) => {
    const machine = machineWith(machineRegistry, id);
    return { removed: await tools.removedFrom(id, limit), fitted: hasTool(machine) ? tools.on(machine) : null };
  });
  const changeTool = at("change tool", async ({ tools }, { id, change }: { id: string; change: ToolChange }) => {
    const machine = machineWith(machineRegistry, id);
    if (!hasTool(machine)) throw new InputError(`${id} counts no exposure; name a rule under exposure in its file`);
    await tools.change(machine, change);
    return tools.on(machine);
  });

  api.get(
    "/api/tools",
    {
      config: { role: "viewer" },
      schema: { summary: "Every fitted string and blade, the most worn first", response: { 200: z.array(toolSchema) } },
    },
    async () =>
      (await fittedTools(undefined))
        .flat()
        .map(toolJson)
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
      const { fitted, removed } = await exposureOf(id, { id, limit: query.limit });
      return {
        fitted: fitted && toolJson(fitted),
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
    async ({ params: { id }, body, actor }) =>
      toolJson(await changeTool(id, { id, change: { ...body, by: actor.name } })),
  );
  done();
};
