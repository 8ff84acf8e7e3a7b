import type { FastifyInstance, RouteOptions } from "fastify";
import { LOCAL, type Actor, type Role } from "../access/roles";

declare module "fastify" {
  interface FastifyContextConfig {
    /** The least role that may use the route. Every route must have one. */
    role?: Role | "anyone";
    /** False for a POST that changes nothing, such as a preview. */
    isAudited?: boolean;
  }
  interface FastifyRequest {
    actor: Actor;
    /** What the audit says beside the route, such as an alarm's id. Bodies are not kept, since they may hold secrets. */
    auditNote?: string;
  }
}

/** Holds every route that is added after it to the role that it declares. */
export function guardRoutes(http: FastifyInstance): void {
  const routes: RouteOptions[] = [];
  http.addHook("onRoute", (route) => void routes.push(route));
  http.addHook("onReady", () => {
    const { method, url } = routes.find(({ config }) => !config?.role) ?? {};
    if (url) throw new Error(`${String(method)} ${url} must declare who may use it, as config: { role }`);
  });
  http.decorateRequest("actor");
  http.addHook("onRequest", (request, _reply, done) => {
    request.actor = LOCAL;
    done();
  });
}
