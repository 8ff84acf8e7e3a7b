import fastifyStatic from "@fastify/static";
import type { FastifyPluginAsync } from "fastify";
import { packagePath } from "../paths";
import { Refusal } from "./refusal";

/** The dashboard's exported pages. They hold no data. */
export const pageRoutes: FastifyPluginAsync = async (api) => {
  api.addHook("onRoute", (route) => {
    route.config = { ...route.config, role: "anyone" };
  });
  await api.register(fastifyStatic, { root: packagePath("dist/dashboard"), redirect: true });

  api.setNotFoundHandler(({ method, url, headers }, reply) => {
    if (url.startsWith("/api") || !headers.accept?.includes("text/html"))
      throw new Refusal(404, `no route for ${method} ${url}`);
    return reply.code(404).sendFile("404.html");
  });
};
