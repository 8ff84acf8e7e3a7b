import { fastifyCookie } from "@fastify/cookie";
import type { FastifyInstance, FastifyRequest, RouteOptions } from "fastify";
import type { Access } from "../access/access";
import { rolesUpTo, type Actor, type Role } from "../access/roles";
import { credentialsIn } from "./credentials";
import { Refusal } from "./refusal";

declare module "fastify" {
  interface FastifyContextConfig {
    /** The least role that may use the route. Every route must have one. */
    role?: Role | "anyone";
  }
  interface FastifyRequest {
    /** Not set on a route that is for anyone. */
    actor: Actor;
  }
}

export const NOT_SIGNED_IN = "sign in, or send an API token as Authorization: Bearer";

export const isReading = ({ method }: FastifyRequest): boolean => method === "GET" || method === "HEAD";

/** Holds every route that is added after it to the role that it declares, before any body is read. */
export async function guardRoutes(http: FastifyInstance, { site, identify }: Access): Promise<void> {
  // For its parser alone, which it loads as it is registered, and which socket.io's requests need too.
  await http.register(fastifyCookie, { hook: false });
  const routes: RouteOptions[] = [];
  http.addHook("onRoute", (route) => void routes.push(route));
  http.addHook("onReady", () => {
    const { method, url } = routes.find(({ config }) => !config?.role) ?? {};
    if (url) throw new Error(`${String(method)} ${url} must declare who may use it, as config: { role }`);
  });

  http.decorateRequest("actor");
  http.addHook("onRequest", async (request) => {
    const foreign = site.foreign(request.raw);
    if (foreign) throw new Refusal(403, foreign);
    // Only a request that matches no route has no role.
    const { role = "viewer" } = request.routeOptions.config;
    if (role === "anyone") return;

    const actor = await identify(credentialsIn(request.headers));
    if (!actor) throw new Refusal(401, NOT_SIGNED_IN);
    request.actor = actor;
    // A browser adds the cookie whoever asks, so a change has to show that our own page did.
    if (actor.via === "password" && !isReading(request) && request.headers.origin === undefined)
      throw new Refusal(403, "a change that is made with a sign-in needs an Origin header; scripts use an API token");
    if (!rolesUpTo(actor.role).includes(role))
      throw new Refusal(403, `this needs the ${role} role, and ${actor.name} has the ${actor.role} role`);
  });
}
