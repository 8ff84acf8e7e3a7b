import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { plainName } from "../access/names";
import { roleSchema } from "../access/roles";
import { SECOND, toIso } from "../lib/time";
import type { Parts } from "./parts";
import { changeAnswers, OK, Refusal } from "./refusal";

const DAY = 86_400 * SECOND;

const tokenSchema = z
  .object({
    name: z.string(),
    role: roleSchema,
    createdBy: z.string(),
    createdAt: z.iso.datetime(),
    expiresAt: z.iso.datetime().nullable(),
  })
  .meta({ id: "Token" });

const config = { role: "admin" } as const;

export const tokenRoutes: FastifyPluginCallbackZod<Parts> = (api, { access: { tokens }, clock }, done) => {
  api.get(
    "/api/tokens",
    { config, schema: { summary: "API tokens, without their secrets", response: { 200: z.array(tokenSchema) } } },
    async () =>
      (await tokens.list()).map(({ createdAt, expiresAt, ...token }) => ({
        ...token,
        createdAt: toIso(createdAt),
        expiresAt: expiresAt === null ? null : toIso(expiresAt),
      })),
  );

  api.post(
    "/api/tokens",
    {
      config,
      schema: {
        summary: "Make an API token. Only this answer holds its secret",
        body: z.object({
          name: plainName,
          role: roleSchema,
          days: z.int().min(1).max(3650).optional().describe("Until it expires. By default it never does"),
        }),
        response: { ...changeAnswers, 200: z.object({ secret: z.string() }) },
      },
    },
    async (request) => {
      const { actor, body } = request;
      const { name, role, days } = body;
      request.auditNote = `${name}, as ${role}`;
      // A token ends with its maker's rights, so its maker has to be a user.
      if (actor.via !== "password") throw new Refusal(400, "only an admin who has signed in can make a token");
      const expiresAt = days === undefined ? null : clock() + days * DAY;
      return { secret: await tokens.add({ name, role, expiresAt, createdBy: actor.name }) };
    },
  );

  api.delete(
    "/api/tokens/:name",
    {
      config,
      schema: { summary: "Revoke an API token", params: z.object({ name: z.string() }), response: changeAnswers },
    },
    async ({ params }) => {
      await tokens.revoke(params.name);
      return OK;
    },
  );
  done();
};
