import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { InputError, NotFound } from "../lib/errors";
import { toIso } from "../lib/time";
import { EVENTS, NOTIFICATION_STATES } from "../services/notify/notification";
import type { Notifier } from "../services/notify/notifier";
import { draftSchema, shown, shownSchema, type Draft, type Target } from "../services/notify/target";
import { SYSTEM } from "../shared/alarm-standing";
import type { Parts } from "./parts";
import { errorSchema } from "./refusal";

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

type TargetJson = z.output<typeof targetSchema>;

const config = { role: "admin" } as const;
const params = z.object({ id: z.string() });
const refusals = { 400: errorSchema, 404: errorSchema };

export const notificationRoutes: FastifyPluginCallbackZod<Parts> = (api, { machineRegistry, at }, done) => {
  /** Runs at the one shard runtime that has the notifier. */
  function atNotifier<Args, Result>(
    name: string,
    task: (notifier: Notifier, args: Args) => Result | Promise<Result>,
  ): (args: Args) => Promise<Result> {
    const run = at(name, ({ notifier }, args: Args) => {
      if (!notifier) throw new Error("this shard runtime has no notifier");
      return task(notifier, args);
    });
    return (args) => run(SYSTEM, args);
  }

  const list = atNotifier("list targets", (notifier) => notifier.targets.map((each) => targetJson(notifier, each)));
  const save = atNotifier("save target", async (notifier, { draft, id }: { draft: Draft; id?: string }) => {
    const before = id === undefined ? undefined : targetWith(notifier, id);
    // A mistyped id would route nothing, and nobody would know. One that has been retired since may stay.
    const unknown = draft.machines.find(
      (each) => each !== SYSTEM && !machineRegistry.machine(each) && !before?.machines.includes(each),
    );
    if (unknown !== undefined) throw new InputError(`machines: no machine has the id ${unknown}`);
    return targetJson(notifier, await notifier.save(draft, before));
  });
  const remove = atNotifier("remove target", async (notifier, id: string) => {
    const { name } = targetWith(notifier, id);
    await notifier.remove(id);
    return name;
  });
  const test = atNotifier("test target", async (notifier, id: string) => {
    const target = targetWith(notifier, id);
    return { name: target.name, failure: await notifier.test(target) };
  });
  const recent = atNotifier("list notifications", (notifier, limit: number) => notifier.recent(limit));

  api.get(
    "/api/notification-targets",
    {
      config,
      schema: { summary: "Where notifications go, without the secrets", response: { 200: z.array(targetSchema) } },
    },
    () => list(undefined),
  );

  api.post(
    "/api/notification-targets",
    { config, schema: { summary: "Add a target", body: draftSchema, response: { 200: targetSchema, ...refusals } } },
    (request) => {
      request.auditNote = request.body.name;
      return save({ draft: request.body });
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
      return save({ draft: request.body, id: request.params.id });
    },
  );

  api.delete(
    "/api/notification-targets/:id",
    { config, schema: { summary: "Remove a target, and cancel what waits for it", params } },
    async (request, reply) => {
      request.auditNote = await remove(request.params.id);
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
      const { name, failure } = await test(request.params.id);
      request.auditNote = name;
      return { failure };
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
    async ({ query }) => (await recent(query.limit)).map((entry) => ({ ...entry, dueAt: toIso(entry.dueAt) })),
  );
  done();
};

function targetJson(notifier: Notifier, target: Target): TargetJson {
  const { id, ...settings } = target;
  return { id, settings: shown(settings), ...notifier.healthOf(target) };
}

function targetWith(notifier: Notifier, id: string): Target {
  const target = notifier.find(id);
  if (!target) throw new NotFound(`no notification target has the id ${id}`);
  return target;
}
