import type { AddressInfo } from "node:net";
import swagger from "@fastify/swagger";
import Fastify, { type FastifyBaseLogger } from "fastify";
import {
  jsonSchemaTransform,
  jsonSchemaTransformObject,
  serializerCompiler,
  validatorCompiler,
} from "fastify-type-provider-zod";
import { cannotListen, urlOf } from "../lib/network";
import { VERSION } from "../lib/paths";
import { alarmRoutes } from "./alarms";
import { auditChanges, auditRoutes } from "./audit";
import { backTestRoutes } from "./back-tests";
import { calibrationRoutes } from "./calibration";
import { connectionRoutes } from "./connections";
import { deviceRoutes } from "./devices";
import { drawingRoutes } from "./drawings";
import { exportRoutes } from "./export";
import { guardRoutes } from "./gate";
import { healthRoutes } from "./health";
import { startLive } from "./live";
import { machineFileRoutes } from "./machine-files";
import { machineRoutes } from "./machines";
import { mappingRoutes } from "./mappings";
import { notificationRoutes } from "./notifications";
import { pageRoutes } from "./pages";
import type { Parts } from "./parts";
import { recordingRoutes } from "./recordings";
import { answerError } from "./refusal";
import { replayRoutes } from "./replays";
import { reportRoutes } from "./reports";
import { addSecurityHeaders } from "./security-headers";
import { signInRoutes } from "./sign-in";
import { tokenRoutes } from "./tokens";
import { toolRoutes } from "./tools";
import { unfeltZoneRoutes } from "./unfelt-zones";
import { userRoutes } from "./users";
import { vibrationRoutes } from "./vibration";

const ROUTES = [
  // Each route declares who may use it: see `gate.ts`.
  alarmRoutes,
  auditRoutes,
  backTestRoutes,
  calibrationRoutes,
  connectionRoutes,
  deviceRoutes,
  drawingRoutes,
  exportRoutes,
  healthRoutes,
  machineFileRoutes,
  machineRoutes,
  mappingRoutes,
  notificationRoutes,
  recordingRoutes,
  replayRoutes,
  reportRoutes,
  signInRoutes,
  tokenRoutes,
  toolRoutes,
  unfeltZoneRoutes,
  userRoutes,
  vibrationRoutes,
];

export interface Api {
  /** Gives the address to open. */
  listen: (host: string, port: number) => Promise<string>;
  stop: () => Promise<void>;
}

/** HTTP, socket.io and the dashboard's pages, on one port. */
export async function createApi(parts: Parts): Promise<Api> {
  const { site, audit } = parts.access;
  const loggerInstance: FastifyBaseLogger = parts.log.child({}, { level: "warn" });
  const http = Fastify({
    loggerInstance,
    // Typed as plain HTTP, which is all that the routes need to know.
    ...({ https: site.certificate } as object),
    // Behind a proxy on this computer, the throttle and the audit need the browser's address.
    trustProxy: site.publicUrl ? "loopback" : false,
    forceCloseConnections: true,
    // An alarm's id holds its machine's.
    routerOptions: { maxParamLength: 200 },
  });
  http.setValidatorCompiler(validatorCompiler);
  http.setSerializerCompiler(serializerCompiler);
  http.setErrorHandler(answerError);
  await addSecurityHeaders(http, site);
  await guardRoutes(http, parts.access);
  auditChanges(http, audit);

  await http.register(swagger, {
    openapi: {
      info: { title: "whirlwatch", version: VERSION },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
      security: [{ token: [] }],
    },
    transform: jsonSchemaTransform,
    transformObject: jsonSchemaTransformObject,
  });
  for (const routes of ROUTES) await http.register(routes, parts);
  http.get("/api/openapi.json", { config: { role: "viewer" }, schema: { hide: true } }, () => http.swagger());
  await http.register(pageRoutes, parts);
  await http.ready();
  const live = startLive(http.server, parts);

  return {
    async listen(host, port) {
      await http.listen({ host, port }).catch((error: unknown) => {
        throw cannotListen(port, "--port", error);
      });
      return urlOf(site.scheme, host, (http.server.address() as AddressInfo).port);
    },
    async stop() {
      await live.stop();
      await http.close();
    },
  };
}
