import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { EVENTS, NOTIFICATION_STATES } from "../notify/notification";
import { draftSchema, shown, shownSchema, type Draft, type Target } from "../notify/target";
import { toIso } from "../time";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";

const targetSchema = z
  .object({
    id: z.string(),
    settings: shownSchema,
    waiting: z.number().describe("Messages in its queue"),
    failure: z.string().nullable().describe("Why the last try failed, if it did"),
  })
  .meta({ id: "NotificationTarget" });

const notificationSchema = z
  .object({
    id: z.string(),
    target: z.string(),
    event: z.enum(EVENTS),
    title: z.string(),
    state: z.enum(NOTIFICATION_STATES),
    dueAt: z.iso.datetime(),
    attempts: z.number(),
    failure: z.string().nullable(),
  })
  .meta({ id: "Notification" });

export type TargetJson = z.output<typeof targetSchema>;
export type NotificationJson = z.output<typeof notificationSchema>;

const config = { role: "admin" } as const;
const params = z.object({ id: z.string() });
const refusals = { 400: errorSchema, 404: errorSchema };

export const notificationRoutes: FastifyPluginCallbackZod<Parts> = (api, { notifier, fleet }, done) => {
  function targetJson(target: Target): TargetJson {
    const { id, ...settings } = target;
    return { id, settings: shown(settings), ...notifier.healthOf(target) };
  }

  function targetWith(id: string): Target {
    const target = notifier.find(id);
    if (!target) throw new Refusal(404, `no notification target has the id ${id}`);
    return target;
  }

  async function save(draft: Draft, before?: Target): Promise<TargetJson> {
    // A mistyped id would route nothing, and nobody would know. One that has been retired since may stay.
    const unknown = draft.machines.find((id) => !fleet.desk.watches(id) && !before?.machines.includes(id));
    if (unknown !== undefined) throw new Refusal(400, `machines: no machine has the id ${unknown}`);
    return targetJson(await notifier.save(draft, before));
  }

  api.get(
    "/api/notification-targets",
    {
      config,
      schema: { summary: "Where notifications go, without the secrets", response: { 200: z.array(targetSchema) } },
    },
    () => notifier.targets.map(targetJson),
  );

  api.post(
    "/api/notification-targets",
    { config, schema: { summary: "Add a target", body: draftSchema, response: { 200: targetSchema, ...refusals } } },
    (request) => {
      request.auditNote = request.body.name;
      return save(request.body);
    },
  );

  api.put(
    "/api/notification-targets/:id",
    {
      config,
      schema: {
        summary: "Change a target. A URL, secret or password that is left out stays as it was",
        params,
        body: draftSchema,
        response: { 200: targetSchema, ...refusals },
      },
    },
    (request) => {
      request.auditNote = request.body.name;
      return save(request.body, targetWith(request.params.id));
    },
  );

  api.delete(
    "/api/notification-targets/:id",
    { config, schema: { summary: "Remove a target, and cancel what waits for it", params } },
    async (request, reply) => {
      const { id, name } = targetWith(request.params.id);
      request.auditNote = name;
      await notifier.remove(id);
      return reply.code(204).send();
    },
  );

  api.post(
    "/api/notification-targets/:id/test",
    {
      config,
      schema: {
        summary: "Send a test now, and say how it went",
        params,
        response: { 200: z.object({ failure: z.string().nullable() }), ...refusals },
      },
    },
    async (request) => {
      const target = targetWith(request.params.id);
      request.auditNote = target.name;
      return { failure: await notifier.test(target) };
    },
  );

  api.get(
    "/api/notifications",
    {
      config,
      schema: {
        summary: "Messages that were sent or are waiting, newest first",
        querystring: z.object({ limit: z.coerce.number().int().min(1).max(1000).default(50) }),
        response: { 200: z.array(notificationSchema), ...refusals },
      },
    },
    async ({ query }) => (await notifier.recent(query.limit)).map((entry) => ({ ...entry, dueAt: toIso(entry.dueAt) })),
  );
  done();
};
