import { fastifyCookie } from "@fastify/cookie";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { foldName } from "../access/names";
import { LONGEST_PASSWORD, newPassword } from "../access/passwords";
import { roleSchema, rolesUpTo, type Actor, type Role } from "../access/roles";
import { TooManyTries } from "../access/throttle";
import { SECOND, toIso, type Micros } from "../lib/time";
import { SIGN_IN_COOKIE } from "./credentials";
import type { Parts } from "./parts";
import { errorSchema, OK, okSchema, Refusal } from "./refusal";

const meSchema = z
  .object({
    name: z.string(),
    role: roleSchema,
    may: z.array(roleSchema).describe("This role and those below it"),
    via: z.enum(["password", "token", "loopback"]).describe("`loopback` while the server has no users"),
    expiresAt: z.iso.datetime().optional().describe("Of the sign-in"),
  })
  .meta({ id: "Me" });

type Me = z.output<typeof meSchema>;

const meOf = ({ name, role, via, signIn }: Actor): Me => ({
  name,
  role,
  may: rolesUpTo(role),
  via,
  expiresAt: signIn && toIso(signIn.expiresAt),
});
const givenPassword = z.string().max(LONGEST_PASSWORD);

export const signInRoutes: FastifyPluginCallbackZod<Parts> = (api, { access }, done) => {
  const { users, signIns, audit, site } = access;

  function setCookie(reply: FastifyReply, secret: string, lifetime: Micros): void {
    // Lax, so that the link in a notification opens signed in.
    const options = { path: "/", httpOnly: true, sameSite: "lax", secure: site.isSecure } as const;
    void reply.header(
      "set-cookie",
      fastifyCookie.serialize(SIGN_IN_COOKIE, secret, { ...options, maxAge: lifetime / SECOND }),
    );
  }

  async function check(reply: FastifyReply, name: string, password: string): Promise<Role | undefined> {
    return signIns.checkPassword({ name, password, address: reply.request.ip }).catch((error: unknown) => {
      if (!(error instanceof TooManyTries)) throw error;
      void reply.header("retry-after", error.waitSeconds);
      throw new Refusal(429, error.message);
    });
  }

  async function admit(reply: FastifyReply, name: string, role: Role): Promise<Me> {
    const { actor, secret, lifetime } = await signIns.begin(name, role, reply.request.ip);
    reply.request.actor = actor;
    setCookie(reply, secret, lifetime);
    return meOf(actor);
  }

  async function auditWrongTry({ ip }: FastifyRequest, name: string): Promise<void> {
    // What is not a user's name may be a password, typed in the wrong box.
    const actor = (await users.list()).some((user) => user.name === name) ? name : "unknown name";
    await audit.record({
      actor,
      address: ip,
      action: "Sign in",
      target: "POST /api/sign-in",
      note: null,
      outcome: "refused",
    });
  }

  api.get(
    "/api/me",
    { config: { role: "viewer" }, schema: { summary: "Who is asking", response: { 200: meSchema } } },
    ({ actor }) => meOf(actor),
  );

  api.post(
    "/api/sign-in",
    {
      config: { role: "anyone" },
      bodyLimit: 4096,
      schema: {
        summary: "Sign in. The answer sets a cookie",
        body: z.object({ name: z.string().max(200).overwrite(foldName), password: givenPassword }),
        response: { 200: meSchema, 400: errorSchema, 401: errorSchema, 429: errorSchema },
      },
    },
    async (request, reply) => {
      const { name, password } = request.body;
      const role = await check(reply, name, password);
      if (role) return admit(reply, name, role);
      await auditWrongTry(request, name);
      throw new Refusal(401, "the name or the password is wrong");
    },
  );

  api.post(
    "/api/sign-out",
    { config: { role: "viewer" }, schema: { summary: "Sign out", response: { 200: okSchema } } },
    async ({ actor }, reply) => {
      if (actor.signIn) await signIns.end(actor.signIn.id);
      setCookie(reply, "", 0);
      return OK;
    },
  );

  api.put(
    "/api/me/password",
    {
      config: { role: "viewer" },
      schema: {
        summary: "Change one's own password. Other browsers are signed out",
        body: z.object({ current: givenPassword, password: newPassword }),
        response: { 200: meSchema, 400: errorSchema, 429: errorSchema },
      },
    },
    async ({ actor, body }, reply) => {
      if (actor.via !== "password") throw new Refusal(400, "only a user who has signed in has a password");
      if (!(await check(reply, actor.name, body.current))) throw new Refusal(400, "current: is not your password");
      await users.setPassword(actor.name, body.password);
      return admit(reply, actor.name, actor.role);
    },
  );
  done();
};
