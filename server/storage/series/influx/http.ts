import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { text } from "node:stream/consumers";
import { HttpError, InfluxDB } from "@influxdata/influxdb-client";
import { z } from "zod";

const TIMEOUT_S = 10;

export interface InfluxRequest {
  method: "GET" | "POST";
  path: string;
  query?: Record<string, string>;
  /** Bytes are line protocol, and anything else goes as JSON. */
  body?: Buffer | object;
}

/** Rejects with a `FailedRequest` if InfluxDB answers with an error. */
export type Ask = (request: InfluxRequest, signal?: AbortSignal) => Promise<unknown>;

const reasonSchema = z.object({ error: z.string(), message: z.string() }).partial();

export class FailedRequest extends Error {
  override readonly name = "FailedRequest";
  readonly status: number;
  /** 0 if it named no time. */
  readonly retryAfterSeconds: number;

  constructor(error: HttpError) {
    const { data } = reasonSchema.safeParse(error.json);
    const reason = data?.error ?? data?.message ?? error.body ?? "";
    super(`${error.statusCode} ${reason.trim().slice(0, 300) || (error.statusMessage ?? "")}`);
    this.status = error.statusCode;
    this.retryAfterSeconds = error.retryAfter();
  }
}

/** The client's transport and not its `WriteApi`, whose buffer drops lines in an outage: the journal is the buffer. */
export function connectInflux(url: string, authorization: string | undefined): { ask: Ask; close: () => void } {
  const { origin, pathname } = new URL(url);
  const protocol = origin.startsWith("https") ? https : http;
  const agent = new protocol.Agent({ keepAlive: true });
  const credentials: Record<string, string> = authorization === undefined ? {} : { authorization };
  const { transport } = new InfluxDB({
    url: origin + pathname,
    // Its own timeout would leave the socket open.
    timeout: 0,
    headers: credentials,
    transportOptions: { agent },
  });

  const ask: Ask = async ({ method, path, query, body }, signal) => {
    signal?.throwIfAborted();
    // One for each request, since the client never takes its listener off a signal.
    const request = new AbortController();
    const abandon = (): void => request.abort(signal?.reason);
    const timer = setTimeout(() => request.abort(new Error(`no answer in ${TIMEOUT_S} s`)), TIMEOUT_S * 1000);
    signal?.addEventListener("abort", abandon);
    try {
      const target = query ? `${path}?${new URLSearchParams(query).toString()}` : path;
      const isJson = body !== undefined && !Buffer.isBuffer(body);
      const headers = { "content-type": isJson ? "application/json" : "text/plain; charset=utf-8" };
      const options = { method, headers, signal: request.signal };
      if (!Buffer.isBuffer(body)) return (await transport.request(target, body, options)) as unknown;
      const address = origin + pathname.replace(/\/$/, "") + target;
      await sendBytes(protocol.request(address, { ...options, agent, headers: { ...headers, ...credentials } }), body);
      return undefined;
    } catch (error) {
      request.signal.throwIfAborted();
      throw error instanceof HttpError ? new FailedRequest(error) : error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abandon);
    }
  };
  return { ask, close: () => agent.destroy() };
}

/** The client takes only text, and copies it. These bytes are not touched once this has returned. */
async function sendBytes(request: http.ClientRequest, body: Buffer): Promise<void> {
  try {
    // A failure after the answer has begun is thrown by the reading of it.
    request.on("error", () => undefined).end(body);
    const [answer] = (await once(request, "response")) as [http.IncomingMessage];
    const { statusCode = 0, statusMessage, headers } = answer;
    const said = (await text(answer)) || headers["x-influxdb-error"]?.toString();
    if (statusCode >= 300)
      throw new HttpError(statusCode, statusMessage, said, headers["retry-after"], headers["content-type"]);
  } finally {
    if (!request.writableFinished) request.destroy();
  }
}
