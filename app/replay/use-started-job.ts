import { useMutation } from "@tanstack/react-query";
import type { JobJson } from "../../server/api/replay-sources";
import { request } from "../live/request";
import { useJob } from "./use-job";

export interface StartedJob<Result> {
  id: string | undefined;
  job: JobJson<Result> | undefined;
  start: (body: object) => void;
  /** Stops it if it is still at work, and forgets it. */
  end: () => void;
}

/** One job at a time from the route at `path`. */
export function useStartedJob<Result>(path: string): StartedJob<Result> {
  const { data, error, isPending, mutate, reset } = useMutation({
    mutationFn: (body: object) => request<{ id: string }>(path, "POST", body),
  });
  const job = useJob<Result>(data && `${path}/${data.id}`);

  function end(): void {
    // If the server does not hear of it, newer jobs will push it out.
    if (data) request(`${path}/${data.id}`, "DELETE").catch(() => undefined);
    reset();
  }

  const starting: JobJson<Result> | undefined = error
    ? { state: "failed", error: error.message, doubts: [] }
    : isPending
      ? { state: "working", stage: "Starting", share: 0 }
      : undefined;
  return {
    id: data?.id,
    job: starting ?? job,
    start(body) {
      end();
      mutate(body);
    },
    end,
  };
}
