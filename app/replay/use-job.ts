import { useQuery } from "@tanstack/react-query";
import type { JobJson } from "../../server/api/replay-sources";
import { Refused, request } from "../live/request";

const POLL_MS = 300;

/** Follows a replay or a back-test at its path until it is done. A refusal is shown as its failure. */
export function useJob<Result>(path: string | undefined): JobJson<Result> | undefined {
  const { data, error } = useQuery({
    queryKey: ["job", path],
    queryFn: () => request<JobJson<Result>>(path ?? ""),
    enabled: path !== undefined,
    staleTime: Infinity,
    refetchInterval: ({ state }) =>
      !(state.error instanceof Refused) && (state.data?.state ?? "working") === "working" && POLL_MS,
  });
  if (error instanceof Refused) return { state: "failed", error: error.message, doubts: [] };
  return path === undefined ? undefined : (data ?? { state: "working", stage: "Starting", share: 0 });
}
