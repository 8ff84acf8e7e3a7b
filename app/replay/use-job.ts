import { useQuery } from "@tanstack/react-query";
import type { JobJson } from "../../server/shared/api/types";
import { Refused } from "../live/request";
import type { Jobs } from "./jobs";

const POLL_MS = 300;

/** Follows a replay or a back-test until it is done. A refusal is shown as its failure. */
export function useJob<Result>(jobs: Jobs<never, Result>, id: string | undefined): JobJson<Result> | undefined {
  const { data, error } = useQuery({
    queryKey: ["job", jobs.name, id],
    queryFn: () => jobs.get(id ?? ""),
    enabled: id !== undefined,
    staleTime: Infinity,
    refetchInterval: ({ state }) =>
      !(state.error instanceof Refused) && (state.data?.state ?? "working") === "working" && POLL_MS,
  });
  if (error instanceof Refused) return { state: "failed", error: error.message, doubts: [] };
  return id === undefined ? undefined : (data ?? { state: "working", stage: "Starting", share: 0 });
}
