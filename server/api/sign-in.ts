import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { ROLES, rolesUpTo } from "../access/roles";
import type { Parts } from "./parts";

const meSchema = z
  .object({
    name: z.string(),
    role: z.enum(ROLES),
    may: z.array(z.enum(ROLES)).describe("This role and those below it"),
    via: z.enum(["password", "token", "loopback"]).describe("`loopback` while the server has no users"),
  })
  .meta({ id: "Me" });

export type Me = z.output<typeof meSchema>;

export const signInRoutes: FastifyPluginCallbackZod<Parts> = (api, _parts, done) => {
  api.get(
    "/api/me",
    { config: { role: "viewer" }, schema: { summary: "Who is asking", response: { 200: meSchema } } },
    ({ actor }) => ({ ...actor, may: rolesUpTo(actor.role) }),
  );
  done();
};
