import type { FastifyInstance } from "fastify";
import type { FastifyPluginCallbackZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { OUTCOMES, type Audit } from "../access/audit";
import type { Actor } from "../access/roles";
import { toIso } from "../lib/time";
import { isReading } from "./gate";
import type { Parts } from "./parts";
import { errorSchema } from "./refusal";

declare module "fastify" {
  interface FastifyContextConfig {
    /** False for a POST that changes nothing, such as a preview. */
    isAudited?: boolean;
  }
  interface FastifyRequest {
    /** What the audit says beside the route, such as an alarm's id. Bodies are not kept, since they may hold secrets. */
    auditNote?: string;
  }
}

const entrySchema = z
  .object({
    id: z.int(),
    time: z.iso.datetime(),
    actor: z.string(),
    address: z.string().nullable(),
    action: z.string(),
    target: z.string(),
    note: z.string().nullable(),
    outcome: z.enum(OUTCOMES),
  })
  .meta({ id: "AuditEntry" });

/** Records each request to change something, before it is answered. Strangers are left out, or they could fill the disk. */
export function auditChanges(http: FastifyInstance, audit: Audit): void {
  http.addHook("onSend", async (request, { statusCode }) => {
    const { config, schema } = request.routeOptions;
    const actor = request.actor as Actor | undefined;
    if (!actor || isReading(request) || request.is404 || config.isAudited === false) return;
    const target = `${request.method} ${request.url.replace(/\?.*/, "")}`;
    await audit
      .record({
        actor: actor.name,
        address: request.ip,
        action: schema?.summary?.split(". ")[0] ?? target,
        target,
        note: request.auditNote ?? null,
        outcome: statusCode < 400 ? "done" : statusCode < 500 ? "refused" : "failed",
      })
      .catch((error: unknown) => request.log.error(error, `cannot audit ${target} by ${actor.name}`));
  });
}

export const auditRoutes: FastifyPluginCallbackZod<Parts> = (api, { access }, done) => {
  api.get(
    "/api/audit",
    {
      config: { role: "admin" },
      schema: {
        summary: "Who changed what, newest first",
        querystring: z.object({
          actor: z.string().optional(),
          before: z.coerce
            .number()
            .pipe(z.int32().min(1))
            .optional()
            .describe("The id of the last entry of the page before"),
          limit: z.coerce.number().int().min(1).max(1000).default(100),
        }),
        response: { 200: z.array(entrySchema), 400: errorSchema },
      },
    },
    async ({ query }) => (await access.audit.list(query)).map((entry) => ({ ...entry, time: toIso(entry.time) })),
  );
  done();
};
