import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { parseMachineText } from "../inputs/machine-files/file";
import { toIso } from "../lib/time";
import type { MachineRegistry } from "../runtime/plant/machine-registry";
import { machinePreviewRoutes } from "./machine-preview";
import type { Parts } from "./parts";
import { errorSchema, Refusal } from "./refusal";

const params = z.object({ id: z.string() });

export const fileSchema = z
  .object({
    text: z.string().describe("YAML"),
    version: z.int(),
    readOnly: z.boolean().describe("True for a machine from `--machines`, which is changed in its file"),
  })
  .meta({ id: "MachineFile" });

const versionSchema = z
  .object({
    version: z.int(),
    text: z.string(),
    savedAt: z.iso.datetime(),
    savedBy: z.string().nullable().describe("Null if it was loaded from `--machines`"),
  })
  .meta({ id: "MachineVersion" });

const entrySchema = versionSchema
  .omit({ text: true })
  .extend({ id: z.string(), readOnly: z.boolean(), isRetired: z.boolean() });

export type MachineFileJson = z.output<typeof fileSchema>;

const saving = z.object({
  text: z.string("must be the machine file, as text"),
  version: z.int().min(0).default(0).describe("The version that was edited, or 0 for a new machine"),
});

// Admins only, since its file decides what a machine alarms for.
const config = { role: "admin" } as const;

export async function fileOf(machineRegistry: MachineRegistry, id: string): Promise<MachineFileJson> {
  const file = await machineRegistry.file(id);
  if (!file) throw new Refusal(404, `no machine has the id ${id}`);
  return file;
}

export const machineFileRoutes: FastifyPluginCallbackZod<Parts> = (api, parts, done) => {
  const { machineRegistry } = parts;
  void api.register(machinePreviewRoutes, parts);

  api.get(
    "/api/machine-files",
    {
      config: { role: "viewer" },
      schema: {
        summary: "The newest version of every machine, also of retired ones",
        response: { 200: z.array(entrySchema) },
      },
    },
    async () => (await machineRegistry.list()).map((entry) => ({ ...entry, savedAt: toIso(entry.savedAt) })),
  );

  api.get(
    "/api/machines/:id/file",
    {
      config: { role: "viewer" },
      schema: { summary: "A machine's file", params, response: { 200: fileSchema, 404: errorSchema } },
    },
    (request) => fileOf(machineRegistry, request.params.id),
  );

  api.put(
    "/api/machines/:id/file",
    {
      config,
      schema: {
        summary: "Add or change a machine",
        params,
        body: saving,
        response: { 200: fileSchema, 400: errorSchema, 409: errorSchema },
      },
    },
    async (request) => {
      const { params, body, actor } = request;
      const file = parseMachineText(body.text, `${params.id}.yaml`);
      if (file.machine.id !== params.id)
        throw new Refusal(400, `id: must stay ${params.id}, which its topics and history go by`);
      await machineRegistry.save(file, body.version, actor.name);
      const saved = await fileOf(machineRegistry, params.id);
      request.auditNote = `version ${saved.version}`;
      return saved;
    },
  );

  api.delete(
    "/api/machines/:id",
    {
      config,
      schema: {
        summary: "Retire a machine. Its versions, alarms and history are kept",
        params,
        response: { 200: fileSchema, 404: errorSchema, 409: errorSchema },
      },
    },
    async ({ params: { id } }) => {
      const file = await fileOf(machineRegistry, id);
      await machineRegistry.retire(id);
      return file;
    },
  );

  api.get(
    "/api/machines/:id/versions",
    {
      config: { role: "viewer" },
      schema: {
        summary: "The versions of a machine's file, newest first, also of a retired one",
        params,
        querystring: z.object({
          before: z.coerce.number().int().min(1).max(1e9).optional().describe("The last version of the page before"),
          limit: z.coerce.number().int().min(1).max(100).default(20),
        }),
        response: { 200: z.array(versionSchema), 400: errorSchema, 404: errorSchema },
      },
    },
    async ({ params: { id }, query }) => {
      const versions = await machineRegistry.versions(id, query);
      if (versions.length === 0 && query.before === undefined) throw new Refusal(404, `no machine has the id ${id}`);
      return versions.map((version) => ({ ...version, savedAt: toIso(version.savedAt) }));
    },
  );
  done();
};
