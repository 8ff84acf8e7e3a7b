const TIMEOUT_MS = 15_000;

type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/** The server's refusal, in its own words. */
export class Refused extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** `body` goes as JSON, or as it is if it is a file. An empty answer is undefined. */
export async function request<Answer>(path: string, method: Method = "GET", body?: unknown): Promise<Answer> {
  const response = await fetch(path, { method, ...contentOf(body), signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(
    () => {
      throw new Error("the server did not answer");
    },
  );
  return answerOf(response.status, await response.text()) as Answer;
}

function contentOf(body: unknown): RequestInit {
  if (body === undefined) return {};
  if (body instanceof Blob) return { body, headers: { "content-type": "application/octet-stream" } };
  return { body: JSON.stringify(body), headers: { "content-type": "application/json" } };
}

export function answerOf(status: number, text: string): unknown {
  if (status < 400) return text === "" ? undefined : JSON.parse(text);
  // A proxy in between refuses with a page of its own.
  const { error } = (text.startsWith("{") ? JSON.parse(text) : {}) as { error?: string };
  throw new Refused(status, error ?? `the server answered with status ${status}`);
}
