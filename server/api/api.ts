import type { AddressInfo } from "node:net";
import fastifyStatic from "@fastify/static";
import swagger from "@fastify/swagger";
import Fastify from "fastify";
import {
  jsonSchemaTransform,
  jsonSchemaTransformObject,
  serializerCompiler,
  validatorCompiler,
} from "fastify-type-provider-zod";
import { cannotListen, urlOf } from "../network";
import { packagePath, VERSION } from "../paths";
import { alarmRoutes } from "./alarms";
import { healthRoutes } from "./health";
import { startLive } from "./live";
import { machineRoutes } from "./machines";
import type { Parts } from "./parts";
import { answerError, Refusal } from "./refusal";
import { foreignSite } from "./same-site";

export interface Api {
  /** Gives the address to open. */
  listen: (host: string, port: number) => Promise<string>;
  stop: () => Promise<void>;
}

/** HTTP, socket.io and the dashboard's pages, on one port. */
export async function createApi(parts: Parts): Promise<Api> {
  const http = Fastify({
    loggerInstance: parts.log.child({}, { level: "warn" }),
    forceCloseConnections: true,
    // An alarm's id holds its machine's.
    routerOptions: { maxParamLength: 200 },
  });
  http.setValidatorCompiler(validatorCompiler);
  http.setSerializerCompiler(serializerCompiler);
  http.setErrorHandler(answerError);
  http.addHook("onRequest", ({ headers }, reply, done) => {
    void reply.headers({ "x-content-type-options": "nosniff", "x-frame-options": "SAMEORIGIN" });
    const refusal = foreignSite(headers);
    done(refusal === undefined ? undefined : new Refusal(403, refusal));
  });
  http.setNotFoundHandler(({ method, url, headers }, reply) => {
    if (url.startsWith("/api") || !headers.accept?.includes("text/html"))
      throw new Refusal(404, `no route for ${method} ${url}`);
    return reply.code(404).sendFile("404.html");
  });

  await http.register(swagger, {
    openapi: { info: { title: "whirlwatch", version: VERSION } },
    transform: jsonSchemaTransform,
    transformObject: jsonSchemaTransformObject,
  });
  for (const routes of [healthRoutes, machineRoutes, alarmRoutes]) await http.register(routes, parts);
  http.get("/api/openapi.json", { schema: { hide: true } }, () => http.swagger());
  await http.register(fastifyStatic, { root: packagePath("dist/dashboard"), redirect: true });
  const live = startLive(http.server, parts);

  return {
    async listen(host, port) {
      await http.listen({ host, port }).catch((error: unknown) => {
        throw cannotListen(port, "--port", error);
      });
      return urlOf("http", host, (http.server.address() as AddressInfo).port);
    },
    async stop() {
      await live.stop();
      await http.close();
    },
  };
}
