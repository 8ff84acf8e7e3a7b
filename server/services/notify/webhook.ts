import { createHmac } from "node:crypto";
import { unescape } from "node:querystring";
import { causeOf, codeOf } from "../../lib/errors";
import { SECOND, type Micros } from "../../lib/time";
import type { OutgoingMessage } from "./message";
import { Undelivered } from "./notification";
import type { Webhook } from "./target";
import { WEBHOOK_BODIES } from "./webhook-bodies";

const TRY_AGAIN = [408, 425, 429];

export async function sendWebhook(
  target: Webhook,
  message: OutgoingMessage,
  now: Micros,
  signal: AbortSignal,
): Promise<void> {
  const body = JSON.stringify(WEBHOOK_BODIES[target.format](message));
  const url = new URL(target.url);
  const headers = new Headers({ "content-type": "application/json", "user-agent": "whirlwatch" });
  if (target.secret !== undefined) sign(headers, target.secret, message.id, now, body);
  // fetch takes no credentials in a URL.
  if (url.username !== "" || url.password !== "") {
    const credentials = unescape(`${url.username}:${url.password}`);
    headers.set("authorization", `Basic ${Buffer.from(credentials).toString("base64")}`);
    url.username = url.password = "";
  }

  // A redirect is not followed, so that a message goes only where an admin sent it.
  const response = await fetch(url, { method: "POST", headers, body, signal, redirect: "manual" }).catch(
    (error: unknown) => {
      const cause = error instanceof Error ? error.cause : undefined;
      // Only the words of a system's or TLS's error are known not to quote the URL.
      const why = signal.aborted ? "it did not answer" : codeOf(cause) ? causeOf(cause) : "the request failed";
      throw new Undelivered(`${url.host}: ${why}`, true);
    },
  );
  await response.body?.cancel().catch(() => undefined);
  const { ok, status } = response;
  if (ok) return;
  const retryAfter = (Number(response.headers.get("retry-after")) || 0) * SECOND;
  throw new Undelivered(
    `${url.host} answered with status ${status}`,
    status >= 500 || TRY_AGAIN.includes(status),
    retryAfter,
  );
}

/** As the Standard Webhooks specification, so that a receiver can use one of its libraries. */
function sign(headers: Headers, secret: string, id: string, now: Micros, body: string): void {
  const key = secret.startsWith("whsec_") ? Buffer.from(secret.slice("whsec_".length), "base64") : secret;
  const timestamp = String(Math.floor(now / SECOND));
  const signature = createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
  headers.set("webhook-id", id);
  headers.set("webhook-timestamp", timestamp);
  headers.set("webhook-signature", `v1,${signature}`);
}
