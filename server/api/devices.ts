import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { describeRights, deviceRights } from "../access/devices";
import { plainName } from "../access/names";
import { toIso } from "../lib/time";
import type { Parts } from "./parts";
import { changeAnswers, OK } from "./refusal";

const devicesSchema = z
  .object({
    broker: z
      .enum(["open", "guarded", "external"])
      .describe("`open` needs no password. Devices mean nothing to an `external` broker"),
    devices: z.array(
      z.object({
        name: z.string(),
        machines: z.array(z.string()),
        topics: z.array(z.string()),
        createdBy: z.string(),
        createdAt: z.iso.datetime(),
        connections: z.int(),
        refusal: z.object({ time: z.iso.datetime(), reason: z.string() }).optional().describe("The newest"),
      }),
    ),
  })
  .meta({ id: "Devices" });

type DevicesJson = z.output<typeof devicesSchema>;

const config = { role: "admin" } as const;
const params = z.object({ name: z.string() });

export const deviceRoutes: FastifyPluginCallbackZod<Parts> = (
  api,
  { access: { devices, brokerGuard }, broker },
  done,
) => {
  api.get(
    "/api/devices",
    { config, schema: { summary: "Who may use the embedded broker", response: { 200: devicesSchema } } },
    async (): Promise<DevicesJson> => ({
      broker: broker.isEmbedded ? (brokerGuard.needsPassword ? "guarded" : "open") : "external",
      devices: (await devices.list()).map(({ name, machines, topics, createdBy, createdAt }) => {
        const { connections, refusal } = brokerGuard.activityOf(name);
        const activity = { connections, refusal: refusal && { ...refusal, time: toIso(refusal.time) } };
        return { name, machines, topics, createdBy, createdAt: toIso(createdAt), ...activity };
      }),
    }),
  );

  api.post(
    "/api/devices",
    {
      config,
      schema: {
        summary: "Add a device. Only this answer holds its password",
        body: deviceRights.extend({ name: plainName }),
        response: { ...changeAnswers, 200: z.object({ password: z.string() }) },
      },
    },
    async (request) => {
      const { name, ...rights } = request.body;
      request.auditNote = `${name}, for ${describeRights(rights)}`;
      const password = await devices.add(name, rights, request.actor.name);
      await brokerGuard.refresh();
      return { password };
    },
  );

  api.put(
    "/api/devices/:name",
    { config, schema: { summary: "Change a device's topics", params, body: deviceRights, response: changeAnswers } },
    async (request) => {
      request.auditNote = `to ${describeRights(request.body)}`;
      await devices.setRights(request.params.name, request.body);
      await brokerGuard.refresh();
      return OK;
    },
  );

  api.delete(
    "/api/devices/:name",
    { config, schema: { summary: "Remove a device", params, response: changeAnswers } },
    async (request) => {
      await devices.remove(request.params.name);
      await brokerGuard.refresh();
      return OK;
    },
  );
  done();
};
