import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { sentChannelsOf } from "../core/machines/kinds";
import { usualUnits } from "../core/machines/units";
import { parseMachineText } from "../inputs/machine-files/file";
import { previewRecording } from "../inputs/recordings/preview";
import { TooLarge } from "../services/replays/uploads";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";
import { doubtSchema, flagsSchema, machineOf, optionsOf, recordingOf } from "./replay-sources";

const params = z.object({ id: z.string() });

const recordingSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    bytes: z.number(),
    isExample: z.boolean(),
    machine: z.string().nullable().describe("The machine that an example was made for"),
  })
  .meta({ id: "Recording" });

const shelfSchema = z.object({
  recordings: z.array(recordingSchema),
  exampleMachines: z.array(z.object({ id: z.string(), name: z.string() })),
});

const previewSchema = z.object({
  format: z.string(),
  columns: z.array(
    z.object({ number: z.number(), heading: z.string(), unit: z.string(), channel: z.string().optional() }),
  ),
  rows: z.array(z.array(z.string())),
  origins: z.record(z.string(), z.string()),
  doubts: z.array(doubtSchema),
  channels: z
    .array(z.object({ name: z.string(), label: z.string(), units: z.array(z.string()) }))
    .describe("What a column can be read as, and in which units usually"),
});

export const recordingRoutes: FastifyPluginCallbackZod<Parts> = (api, parts, done) => {
  const { uploads, examples } = parts.replays;
  // The route reads the body itself, as a stream.
  api.addContentTypeParser("application/octet-stream", (_request, _body, parsed) => parsed(null));

  api.get(
    "/api/recordings",
    {
      config: { role: "viewer" },
      schema: { summary: "The uploads, newest first, and the examples", response: { 200: shelfSchema } },
    },
    () => ({
      recordings: [...uploads.files, ...examples.recordings],
      exampleMachines: [...examples.machines].map(([id, machine]) => ({ id, name: machine.name ?? machine.id })),
    }),
  );

  api.post(
    "/api/recordings",
    {
      config: { role: "operator" },
      schema: {
        summary: "Upload a recording of up to 2 GiB, as application/octet-stream",
        querystring: z.object({ name: z.string("must be the file's name").min(1).max(255) }),
        response: { 200: recordingSchema, 400: errorSchema, 409: errorSchema, 413: errorSchema, 415: errorSchema },
      },
    },
    async (request, reply) => {
      const { headers, query, raw } = request;
      if (headers["content-type"] !== "application/octet-stream")
        throw new Refusal(415, "send the file as application/octet-stream");
      request.auditNote = query.name;
      const content = raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
      return uploads.add(query.name, content, Number(headers["content-length"] ?? 0)).catch((error: unknown) => {
        // Or the rest of the file would be read, only to be thrown away.
        void reply.header("connection", "close");
        if (raw.readableAborted) throw new Refusal(400, "the upload was cut short");
        throw error instanceof TooLarge ? new Refusal(413, error.message) : error;
      });
    },
  );

  api.delete(
    "/api/recordings/:id",
    { config: { role: "operator" }, schema: { summary: "Remove an upload", params } },
    async (request, reply) => {
      const file = recordingOf(parts, request.params.id);
      if (file.isExample) throw new Refusal(409, "an example cannot be removed");
      await uploads.remove(file);
      return reply.code(204).send();
    },
  );

  api.post(
    "/api/recordings/:id/preview",
    {
      config: { role: "operator", isAudited: false },
      schema: {
        summary: "How a recording would be read for a machine, and what is in doubt",
        params,
        body: z.union(
          [
            z.object({ machine: z.string(), flags: flagsSchema }),
            z.object({ text: z.string().describe("A machine file"), flags: flagsSchema }),
          ],
          "must give a machine or its text",
        ),
        response: { 200: previewSchema, 400: errorSchema, 404: errorSchema },
      },
    },
    async ({ params: { id }, body }) => {
      const { path, name } = recordingOf(parts, id);
      const machine =
        "text" in body ? parseMachineText(body.text, "the machine file").machine : machineOf(parts, body.machine);
      const { ambiguities, ...preview } = await previewRecording(path, machine, optionsOf(body.flags), { name });
      const offered = [...sentChannelsOf(machine)].filter(
        ([channel, { isDetail }]) => !isDetail || channel in preview.origins,
      );
      const channels = offered.map(([channel, { label, unit, dimension }]) => ({
        name: channel,
        label,
        units: dimension ? usualUnits(dimension) : [unit],
      }));
      return { ...preview, doubts: ambiguities, channels };
    },
  );
  done();
};
