import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { userName } from "../access/names";
import { newPassword } from "../access/passwords";
import { roleSchema } from "../access/roles";
import { toIso } from "../lib/time";
import type { Parts } from "./parts";
import { changeAnswers, OK } from "./refusal";

const userSchema = z
  .object({
    name: z.string(),
    role: roleSchema,
    createdAt: z.iso.datetime(),
    signIns: z.array(
      z.object({
        id: z.string(),
        address: z.string(),
        createdAt: z.iso.datetime(),
        expiresAt: z.iso.datetime(),
        isOwn: z.boolean().describe("Whether this request was made with it"),
      }),
    ),
  })
  .meta({ id: "User" });

const config = { role: "admin" } as const;
const params = z.object({ name: userName });

export const userRoutes: FastifyPluginCallbackZod<Parts> = (api, { access: { users, signIns } }, done) => {
  api.get(
    "/api/users",
    { config, schema: { summary: "Users, and where they are signed in", response: { 200: z.array(userSchema) } } },
    async ({ actor }) => {
      const inForce = (await signIns.list()).map((signIn) => ({
        ...signIn,
        createdAt: toIso(signIn.createdAt),
        expiresAt: toIso(signIn.expiresAt),
        isOwn: signIn.id === actor.signIn?.id,
      }));
      return (await users.list()).map((user) => ({
        ...user,
        createdAt: toIso(user.createdAt),
        signIns: inForce.filter((signIn) => signIn.user === user.name),
      }));
    },
  );

  api.post(
    "/api/users",
    {
      config,
      schema: {
        summary: "Add a user. The first must be an admin, and from then on everyone has to sign in",
        body: z.object({ name: userName, role: roleSchema, password: newPassword }),
        response: changeAnswers,
      },
    },
    async (request) => {
      const { name, role, password } = request.body;
      request.auditNote = `${name}, as ${role}`;
      await users.add(name, role, password);
      return OK;
    },
  );

  api.put(
    "/api/users/:name/role",
    {
      config,
      schema: {
        summary: "Change a user's role. Their sign-ins and tokens end",
        params,
        body: z.object({ role: roleSchema }),
        response: changeAnswers,
      },
    },
    async (request) => {
      request.auditNote = `to ${request.body.role}`;
      await users.setRole(request.params.name, request.body.role);
      return OK;
    },
  );

  api.put(
    "/api/users/:name/password",
    {
      config,
      schema: {
        summary: "Reset a user's password. Their sign-ins end",
        params,
        body: z.object({ password: newPassword }),
        response: changeAnswers,
      },
    },
    async (request) => {
      await users.setPassword(request.params.name, request.body.password);
      return OK;
    },
  );

  api.delete(
    "/api/users/:name",
    { config, schema: { summary: "Remove a user. Their sign-ins and tokens end", params, response: changeAnswers } },
    async (request) => {
      await users.remove(request.params.name);
      return OK;
    },
  );

  api.delete(
    "/api/sign-ins/:id",
    { config, schema: { summary: "End a sign-in", params: z.object({ id: z.string() }), response: changeAnswers } },
    async (request) => {
      request.auditNote = `of ${await signIns.end(request.params.id)}`;
      return OK;
    },
  );
  done();
};
