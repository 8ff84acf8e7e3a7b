import { readFileSync } from "node:fs";
import fastifyStatic from "@fastify/static";
import type { FastifyPluginAsync, FastifyRequest } from "fastify";
import { packagePath } from "../lib/paths";
import { credentialsIn } from "./credentials";
import { NOT_SIGNED_IN } from "./gate";
import type { Parts } from "./parts";
import { Refusal } from "./refusal";
import { POLICY_HEADER, policyFor } from "./security-headers";

/** The sign-in page, and the code that it is made of. */
const FOR_ANYONE = /^\/(sign-in(\/[\w.$-]*)?|_next\/static\/[^?]*|icon\.svg)(\?|$)/;

const wantsPage = ({ url, headers }: FastifyRequest): boolean =>
  !url.startsWith("/api") && (headers.accept?.includes("text/html") ?? false);

/** The dashboard's exported pages. */
export const pageRoutes: FastifyPluginAsync<Parts> = async (api, { access }) => {
  // One route serves every file, so the gate lets it by, and it is guarded here.
  api.addHook("onRoute", (route) => {
    route.config = { ...route.config, role: "anyone" };
  });
  api.addHook("onRequest", async (request, reply) => {
    if (FOR_ANYONE.test(request.url) || (await access.identify(credentialsIn(request.headers)))) return;
    if (!wantsPage(request)) throw new Refusal(401, NOT_SIGNED_IN);
    return reply.redirect(`/sign-in/?next=${encodeURIComponent(request.url)}`);
  });

  await api.register(fastifyStatic, {
    root: packagePath("dist/dashboard"),
    redirect: true,
    setHeaders(reply, path) {
      if (path.endsWith(".html")) void reply.header(POLICY_HEADER, policyFor(readFileSync(path, "utf8")));
    },
  });

  api.setNotFoundHandler((request, reply) => {
    if (!wantsPage(request))
      throw new Refusal(404, `no route for ${request.method} ${request.url.replace(/\?.*/, "")}`);
    return reply.code(404).sendFile("404.html");
  });
};
