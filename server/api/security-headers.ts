import { createHash } from "node:crypto";
import helmet from "@fastify/helmet";
import type { FastifyInstance } from "fastify";
import type { Site } from "../access/site";

export const POLICY_HEADER = "content-security-policy";

export async function addSecurityHeaders(http: FastifyInstance, { isSecure }: Site): Promise<void> {
  await http.register(helmet, {
    contentSecurityPolicy: false,
    referrerPolicy: { policy: "same-origin" },
    // Other services of the site may have no TLS.
    strictTransportSecurity: isSecure && { includeSubDomains: false },
  });
  const headers = { [POLICY_HEADER]: policyFor(""), "cache-control": "no-store" };
  http.addHook("onRequest", (_request, reply, done) => {
    void reply.headers(headers);
    done();
  });
}

/** An exported page starts from inline scripts and can carry no nonce, so those scripts are allowed by their hashes. */
export function policyFor(page: string): string {
  const hashes = [...page.matchAll(/<script(?![^>]*\ssrc=)[^>]*>(.*?)<\/script>/gs)].map(
    ([, script = ""]) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`,
  );
  return [
    "default-src 'self'",
    ["script-src 'self'", ...new Set(hashes)].join(" "),
    // Charts and scales are placed by style attributes.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'self'",
  ].join("; ");
}
