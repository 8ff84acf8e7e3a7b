import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { createMetrics } from "./metrics";
import type { Parts } from "./parts";
import { errorSchema, OK, okSchema, Refusal } from "./refusal";
import { statusOf, statusSchema } from "./status";

export const healthRoutes: FastifyPluginCallbackZod<Parts> = (api, parts, done) => {
  const metrics = createMetrics(parts);

  api.get(
    "/healthz",
    { config: { role: "anyone" }, schema: { summary: "The server is alive", response: { 200: okSchema } } },
    () => OK,
  );

  api.get(
    "/readyz",
    {
      config: { role: "anyone" },
      schema: { summary: "It is taking data", response: { 200: okSchema, 503: errorSchema } },
    },
    () => {
      const problem = parts.report().intakeProblem;
      if (problem) throw new Refusal(503, problem);
      return OK;
    },
  );

  api.get("/metrics", { config: { role: "viewer" }, schema: { summary: "Prometheus text" } }, async (_request, reply) =>
    reply.type(metrics.contentType).send(await metrics.metrics()),
  );

  api.get(
    "/api/status",
    { config: { role: "viewer" }, schema: { summary: "The monitor's own state", response: { 200: statusSchema } } },
    () => statusOf(parts),
  );
  done();
};
