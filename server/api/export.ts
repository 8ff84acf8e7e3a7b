import { pipeline, Readable } from "node:stream";
import { stringify } from "csv-stringify";
import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import type { Channel, Sample } from "../core/machines/channels";
import { channelsOf } from "../core/machines/kinds";
import { toIso } from "../lib/time";
import { machineWith } from "./machines";
import type { Parts } from "./parts";
import { errorSchema } from "./refusal";
import { channelCalled, periodOf, periodQuery, seriesOf } from "./series";

const params = z.object({ id: z.string() });

const channelSchema = z
  .object({
    name: z.string(),
    label: z.string(),
    unit: z.string(),
    isDetail: z.boolean().optional(),
    states: z.array(z.string()).optional().describe("What its values stand for, from 0 up"),
  })
  .meta({ id: "Channel" });

const exportQuery = periodQuery.extend({
  channels: z.string().optional().describe("Names with commas between. By default, those with data in that time"),
});

export const exportRoutes: FastifyPluginCallbackZod<Parts> = (api, { machineRegistry, history, clock }, done) => {
  api.get(
    "/api/machines/:id/channels",
    {
      config: { role: "viewer" },
      schema: {
        summary: "The channels that a machine can have",
        params,
        response: { 200: z.array(channelSchema), 404: errorSchema },
      },
    },
    ({ params: { id } }) =>
      [...channelsOf(machineWith(machineRegistry, id))].map(([name, channel]) => ({ name, ...channel })),
  );

  api.get(
    "/api/machines/:id/export.csv",
    {
      config: { role: "viewer" },
      schema: { summary: "Every stored sample, as CSV that `check` reads", params, querystring: exportQuery },
    },
    async ({ params: { id: machine }, query }, reply) => {
      const source = {
        store: history,
        machine,
        channels: channelsOf(machineWith(machineRegistry, machine)),
        now: clock(),
      };
      const { from, to } = periodOf(query, source.now);

      // This also finds a store that is down, while the answer can still say so.
      const columns = new Map<string, Channel>();
      // The activity is stored on times of its own, as the limits are, so it comes only on request.
      const usual = [...source.channels].flatMap(([name, { states }]) => (states ? [] : name));
      for (const channel of query.channels?.split(",") ?? usual) {
        const { points } = await seriesOf(source, { channel, from, to, points: 1 });
        if (query.channels !== undefined || points.length > 0)
          columns.set(channel, channelCalled(channel, source.channels));
      }

      const batches = history.samples({ machine, channels: [...columns.keys()], from, to });
      const name = `${machine}_${toIso(from).slice(0, 19).replaceAll(":", "")}Z.csv`;
      return reply
        .type("text/csv; charset=utf-8")
        .header("content-disposition", `attachment; filename="${name}"`)
        .send(csvOf(columns, batches));
    },
  );
  done();
};

/** A failure on the way destroys the stream, so that a download which was cut short cannot pass for a whole one. */
function csvOf(columns: Map<string, Channel>, batches: AsyncIterable<Sample[]>): Readable {
  const names = [...columns.keys()];
  async function* rows(): AsyncGenerator<unknown[]> {
    yield ["time", ...[...columns].map(([name, { unit }]) => headingOf(name, unit))];
    for await (const batch of batches) {
      for (const { time, values } of batch) yield [toIso(time), ...names.map((name) => values[name])];
    }
  }
  // Without the byte-order mark, Excel garbles "N·m" and "°C".
  return pipeline(Readable.from(rows()), stringify({ bom: true, record_delimiter: "windows" }), () => undefined);
}

/**
 * No cell can be a formula: a channel's name starts with a letter, and all else is a number or a time.
 * A unit is free text, so one that a spreadsheet might split into a cell of its own is left out.
 */
const headingOf = (name: string, unit: string): string =>
  /^[\p{L}\p{N}°%·/^*.]+$/u.test(unit) ? `${name} (${unit})` : name;
