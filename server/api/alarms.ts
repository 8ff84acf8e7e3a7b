import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { PRIORITIES, type Alarm } from "../core/alarms/alarm";
import {
  alarmJson,
  alarmJsonSchema,
  changeJson,
  changeJsonSchema,
  suppressionJson,
  suppressionJsonSchema,
  type AlarmJson,
  type SuppressionJson,
} from "../core/alarms/json";
import type { AlarmRegistry } from "../core/alarms/registry";
import { MINUTE } from "../lib/time";
import { groupsOf, SYSTEM } from "../shared/alarm-standing";
import { instant } from "./instant";
import { machineWith } from "./machines";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";

const MOST_ALARMS = 10_000;
/** A shelf is for a shift or two. What takes longer needs the limit mended, or the machine out of service. */
const LONGEST_SHELF_MINUTES = 24 * 60;

const limit = z.coerce.number().int().min(1).max(MOST_ALARMS).default(1000);
const alarmQuery = z.object({
  machine: z.string().optional(),
  open: z
    .stringbool("must be true or false")
    .optional()
    .describe("If true, only alarms that are active or need an acknowledgement"),
  from: instant.optional().describe("Leaves out alarms that were over before this"),
  to: instant.optional().describe("Leaves out alarms that were raised at this time or later"),
  after: z.string().optional().describe("The id of the last alarm of the page before"),
  limit,
});

const words = z.string("must be text").trim().max(500, "must be at most 500 characters");
const comment = words.transform((text) => text || undefined).optional();
const reason = words.min(1, "must say why");
const ids = z.array(z.string()).min(1).max(MOST_ALARMS);
const byId = z.object({ id: z.string() });

const refusals = { 400: errorSchema, 404: errorSchema, 503: errorSchema };
const alarmList = { 200: z.array(alarmJsonSchema), ...refusals };
const suppressionList = { 200: z.array(suppressionJsonSchema), ...refusals };

type OrderOf<Act extends "acknowledge" | "shelve" | "restore" | "takeOutOfService"> = Parameters<AlarmRegistry[Act]>;

export const alarmRoutes: FastifyPluginCallbackZod<Parts> = (api, { overview, alarms, machineRegistry, at }, done) => {
  /** Runs where the machine's alarms are held, and is answered for only once the change is on disk. */
  const atAlarmRegistry = <Order>(
    name: string,
    act: (alarmRegistry: AlarmRegistry, order: Order) => void,
  ): ((machine: string, order: Order) => Promise<void>) =>
    at(name, (runtime, order: Order) => runtime.alarms.confirm(() => act(runtime.fleet.alarmRegistry, order)));
  const alarmRegistries = {
    acknowledge: atAlarmRegistry("acknowledge", (alarmRegistry, order: OrderOf<"acknowledge">) =>
      alarmRegistry.acknowledge(...order),
    ),
    shelve: atAlarmRegistry("shelve", (alarmRegistry, order: OrderOf<"shelve">) => alarmRegistry.shelve(...order)),
    restore: atAlarmRegistry("restore", (alarmRegistry, order: OrderOf<"restore">) => alarmRegistry.restore(...order)),
    takeOut: atAlarmRegistry("take out of service", (alarmRegistry, order: OrderOf<"takeOutOfService">) =>
      alarmRegistry.takeOutOfService(...order),
    ),
  };

  /** The open ones come from memory, so that people can go on acting on them while the disk is full. */
  async function alarmsWith(wanted: string[]): Promise<Alarm[]> {
    const open = new Map(overview.openAlarms().map((alarm) => [alarm.id, alarm]));
    const found: Alarm[] = [];
    for (const id of new Set(wanted)) {
      const alarm = open.get(id) ?? (await alarms.find(id));
      if (!alarm) throw new Refusal(404, `no alarm has the id ${id}`);
      found.push(alarm);
    }
    return found;
  }

  async function acknowledge(wanted: string[], by: string, note: string | undefined): Promise<AlarmJson[]> {
    const groups = groupsOf(await alarmsWith(wanted), ({ machine }) => machine);
    await Promise.all(
      groups.map((group) => alarmRegistries.acknowledge(group[0].machine, [group.map(({ id }) => id), by, note])),
    );
    return (await alarmsWith(wanted)).map(alarmJson);
  }

  const suppressions = (): SuppressionJson[] => overview.suppressions().map(suppressionJson);

  function requireWatched(machine: string): void {
    if (machine !== SYSTEM) machineWith(machineRegistry, machine);
  }

  api.get(
    "/api/alarms",
    {
      config: { role: "viewer" },
      schema: { summary: "Alarms, newest first", querystring: alarmQuery, response: alarmList },
    },
    async ({ query }) => (await alarms.list(query)).map(alarmJson),
  );

  api.get(
    "/api/alarms/:id",
    {
      config: { role: "viewer" },
      schema: { summary: "One alarm", params: byId, response: { 200: alarmJsonSchema, ...refusals } },
    },
    async ({ params: { id } }) => (await alarmsWith([id])).map(alarmJson)[0],
  );

  api.get(
    "/api/alarm-changes",
    {
      config: { role: "viewer" },
      schema: {
        summary: "What happened to alarms, shelves and machines' service, newest first",
        querystring: z.object({ machine: z.string().optional(), alarm: z.string().optional(), limit }),
        response: { 200: z.array(changeJsonSchema), ...refusals },
      },
    },
    async ({ query }) => (await alarms.changes(query)).map(changeJson),
  );

  api.post(
    "/api/alarms/:id/acknowledge",
    {
      config: { role: "operator" },
      schema: {
        summary: "Acknowledge an alarm. Doing it again changes nothing",
        params: byId,
        body: z.strictObject({ comment }).nullish(),
        response: { 200: alarmJsonSchema, ...refusals },
      },
    },
    async ({ params, body, actor }) => (await acknowledge([params.id], actor.name, body?.comment))[0],
  );

  api.post(
    "/api/alarms/acknowledge",
    {
      config: { role: "operator" },
      schema: {
        summary: "Acknowledge several alarms, by id, so that none is acknowledged unseen",
        body: z.strictObject({ ids, comment }),
        response: alarmList,
      },
    },
    (request) => {
      request.auditNote = named(request.body.ids);
      return acknowledge(request.body.ids, request.actor.name, request.body.comment);
    },
  );

  api.post(
    "/api/alarms/shelve",
    {
      config: { role: "operator" },
      schema: {
        summary: "Keep the rules of these alarms quiet on their machines for a time",
        body: z.strictObject({
          ids,
          minutes: z.number().positive().max(LONGEST_SHELF_MINUTES),
          reason,
          priority: z
            .enum(PRIORITIES)
            .optional()
            .describe("The highest to keep quiet. By default, the one that each alarm shows"),
        }),
        response: suppressionList,
      },
    },
    async (request) => {
      const { body, actor } = request;
      request.auditNote = `${named(body.ids)} for ${body.minutes} min`;
      const found = await alarmsWith(body.ids);
      for (const { machine } of found) requireWatched(machine);
      const [duration, order] = [Math.round(body.minutes * MINUTE), { by: actor.name, reason: body.reason }];
      await Promise.all(
        found.map((alarm) => alarmRegistries.shelve(alarm.machine, [alarm, duration, order, body.priority])),
      );
      return suppressions();
    },
  );

  api.get(
    "/api/suppressions",
    {
      config: { role: "viewer" },
      schema: { summary: "Shelved rules, and machines that are out of service", response: suppressionList },
    },
    suppressions,
  );

  api.delete(
    "/api/machines/:id/shelves/:rule",
    {
      config: { role: "operator" },
      schema: {
        summary: "Unshelve a rule before its time",
        params: byId.extend({ rule: z.string() }),
        response: suppressionList,
      },
    },
    async ({ params: { id, rule }, actor }) => {
      requireWatched(id);
      await alarmRegistries.restore(id, [id, rule, actor.name]);
      return suppressions();
    },
  );

  api.put(
    "/api/machines/:id/out-of-service",
    {
      config: { role: "operator" },
      schema: {
        summary: "Keep all of a machine's alarms quiet until it is returned to service",
        params: byId,
        body: z.strictObject({ reason }),
        response: suppressionList,
      },
    },
    async ({ params: { id }, body, actor }) => {
      await alarmRegistries.takeOut(machineWith(machineRegistry, id).id, [id, { by: actor.name, reason: body.reason }]);
      return suppressions();
    },
  );

  api.delete(
    "/api/machines/:id/out-of-service",
    {
      config: { role: "operator" },
      schema: { summary: "Return a machine to service", params: byId, response: suppressionList },
    },
    async ({ params: { id }, actor }) => {
      requireWatched(id);
      await alarmRegistries.restore(id, [id, null, actor.name]);
      return suppressions();
    },
  );
  done();
};

const named = (alarmIds: string[]): string => (alarmIds.length > 3 ? `${alarmIds.length} alarms` : alarmIds.join(", "));
