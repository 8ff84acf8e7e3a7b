import type { Answer, Inputs, Route } from "../../server/shared/api/routes";

const TIMEOUT_MS = 15_000;

/** The server's refusal, in its own words. */
export class Refused extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** A route that takes a file has no JSON `body`. */
type Options<R extends Route> = Inputs<R> & { file?: Blob };

interface AnyOptions {
  path?: Record<string, string | number>;
  query?: Record<string, string | number | undefined>;
  body?: unknown;
  file?: Blob;
}

/** The route, what it takes and what it answers are all checked against the OpenAPI document. */
export function request<R extends Route>(
  route: R,
  ...options: object extends Options<R> ? [Options<R>?] : [Options<R>]
): Promise<Answer<R>>;
export async function request(route: Route, options: object = {}): Promise<unknown> {
  const { method, url } = addressOf(route, options);
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const response = await fetch(url, { method, ...contentOf(options), signal }).catch(() => {
    throw new Error("the server did not answer");
  });
  return answerOf(response.status, await response.text());
}

/** For a link, or a request that `fetch` cannot make. */
export const urlOf = <R extends Route>(route: R, inputs: Inputs<R>): string => addressOf(route, inputs).url;

function addressOf(route: Route, { path = {}, query = {} }: AnyOptions): { method: string; url: string } {
  const [method = "", pattern = ""] = route.split(" ");
  const filled = pattern.replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(path[name] ?? ""));
  const pairs = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return { method, url: pairs.length > 0 ? `${filled}?${new URLSearchParams(pairs).toString()}` : filled };
}

function contentOf({ body, file }: AnyOptions): RequestInit {
  if (file) return { body: file, headers: { "content-type": "application/octet-stream" } };
  if (body === undefined) return {};
  return { body: JSON.stringify(body), headers: { "content-type": "application/json" } };
}

export function answerOf(status: number, text: string): unknown {
  if (status < 400) return text === "" ? undefined : JSON.parse(text);
  // A proxy in between refuses with a page of its own.
  const { error } = (text.startsWith("{") ? JSON.parse(text) : {}) as { error?: string };
  throw new Refused(status, error ?? `the server answered with status ${status}`);
}
