import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { alarmJson, alarmJsonSchema } from "../core/alarms/json";
import { channelsOf } from "../core/machines/kinds";
import { machineViewSchema } from "../core/monitor/view";
import { MILLISECOND, toIso } from "../lib/time";
import { prepareReplay, type Replay } from "../services/replays/replay";
import { instant } from "./instant";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";
import { jobOf, machineOf, sourceSchema, stretchOf, UNFINISHED_JOBS } from "./replay-sources";
import { seriesOf, seriesQuery, seriesSchema } from "./series";

const params = z.object({ id: z.string() });
const machineParams = params.extend({ machine: z.string() });

const replaySchema = z
  .object({
    fileName: z.string().nullable().describe("Null for stored history"),
    from: z.iso.datetime(),
    to: z.iso.datetime(),
    warnings: z.array(z.string()),
    alarms: z.array(alarmJsonSchema).describe("As they stand at the end, newest first"),
  })
  .meta({ id: "Replay" });

const frameSchema = z.object({
  time: z.iso.datetime().describe("The one that was asked for"),
  previous: z.iso.datetime().nullable().describe("The time of the frame before"),
  next: z.iso.datetime().nullable(),
  machine: machineViewSchema,
  alarms: z.array(alarmJsonSchema).describe("The active ones"),
});

export function replayOf({ prepared }: Parts["replays"], id: string): Replay {
  const job = jobOf(prepared, id);
  if (job.state !== "ready") throw new Refusal(409, job.state === "failed" ? job.error : "the replay is not ready yet");
  return job.result;
}

/** Below `/api/replays/:id` are the routes that the machine page uses, as they are below `/api`. */
export const replayRoutes: FastifyPluginCallbackZod<Parts> = (api, parts, done) => {
  const { prepared, threads, scratch } = parts.replays;
  const config = { role: "viewer" } as const;
  const refusals = { 400: errorSchema, 404: errorSchema, 409: errorSchema };

  api.post(
    "/api/replays",
    {
      config: { role: "operator", isAudited: false },
      schema: {
        summary: "Start preparing a replay. It changes nothing that is live",
        body: z.object({ machine: z.string(), source: sourceSchema }),
        response: { 200: params, ...refusals },
      },
    },
    ({ body }) => {
      const order = { machine: machineOf(parts, body.machine), open: stretchOf(parts, body.source), threads, scratch };
      return { id: prepared.start((work) => prepareReplay(order, work)) };
    },
  );

  api.get(
    "/api/replays/:id",
    {
      config,
      schema: {
        summary: "How far a replay has come, or what it holds",
        params,
        response: {
          200: z.union([...UNFINISHED_JOBS, z.object({ state: z.literal("ready"), result: replaySchema })]),
          ...refusals,
        },
      },
    },
    ({ params: { id } }) => {
      const job = jobOf(prepared, id);
      if (job.state !== "ready") return job;
      const { fileName, from, to, warnings, alarms } = job.result;
      return {
        ...job,
        result: { fileName, from: toIso(from), to: toIso(to), warnings, alarms: alarms.asOf().map(alarmJson) },
      };
    },
  );

  api.delete(
    "/api/replays/:id",
    { config: { role: "operator", isAudited: false }, schema: { summary: "End a replay", params } },
    ({ params: { id } }, reply) => {
      prepared.end(id);
      return reply.code(204).send();
    },
  );

  api.get(
    "/api/replays/:id/frame",
    {
      config,
      schema: {
        summary: "The machine and its alarms at the end of one millisecond of a replay",
        params,
        querystring: z.object({ time: instant }),
        response: { 200: frameSchema, ...refusals },
      },
    },
    async ({ params: { id }, query: { time } }) => {
      const { frames, alarms } = replayOf(parts.replays, id);
      const end = time - (time % MILLISECOND) + MILLISECOND - 1;
      const { view, previous, next } = await frames.at(end);
      return {
        time: toIso(time),
        previous: previous === undefined ? null : toIso(previous),
        next: next === undefined ? null : toIso(next),
        machine: view,
        alarms: alarms
          .asOf(end)
          .filter(({ clearedAt }) => clearedAt === null)
          .map(alarmJson),
      };
    },
  );

  api.get(
    "/api/replays/:id/alarms",
    {
      config,
      schema: {
        summary: "A replay's alarms that were active in a period, newest first",
        params,
        querystring: z.object({
          from: instant.optional(),
          to: instant.optional(),
          limit: z.coerce.number().int().min(1).optional(),
        }),
        response: { 200: z.array(alarmJsonSchema), ...refusals },
      },
    },
    ({ params: { id }, query: { from = 0, to, limit } }) =>
      replayOf(parts.replays, id)
        .alarms.asOf(to)
        .filter(({ clearedAt }) => (clearedAt ?? from) >= from)
        .slice(0, limit)
        .map(alarmJson),
  );

  api.get(
    "/api/replays/:id/machines/:machine/series",
    {
      config,
      schema: {
        summary: "A channel of a replay",
        params: machineParams,
        querystring: seriesQuery,
        response: { 200: seriesSchema, ...refusals },
      },
    },
    ({ params: { id, machine }, query }) => {
      const replay = replayOf(parts.replays, id);
      return seriesOf(
        { store: replay.series, machine, channels: channelsOf(replay.machine), now: replay.to + 1 },
        query,
      );
    },
  );
  done();
};
