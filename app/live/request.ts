const TIMEOUT_MS = 15_000;

/** Throws the server's own words if it refuses. */
export async function request<Answer>(path: string, method: "GET" | "POST" = "GET"): Promise<Answer> {
  const response = await fetch(path, { method, signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(() => {
    throw new Error("the server did not answer");
  });
  const answer: unknown = await response.json();
  if (!response.ok) throw new Error((answer as { error: string }).error);
  return answer as Answer;
}
