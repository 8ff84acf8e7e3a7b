import { useMutation } from "@tanstack/react-query";
import type { JobJson } from "../../server/shared/api/types";
import type { Jobs } from "./jobs";
import { useJob } from "./use-job";

export interface StartedJob<Order, Result> {
  id: string | undefined;
  job: JobJson<Result> | undefined;
  start: (order: Order) => void;
  /** Stops it if it is still at work, and forgets it. */
  end: () => void;
}

/** One job at a time. */
export function useStartedJob<Order, Result>(jobs: Jobs<Order, Result>): StartedJob<Order, Result> {
  const { data, error, isPending, mutate, reset } = useMutation({ mutationFn: (order: Order) => jobs.start(order) });
  const job = useJob(jobs, data?.id);

  function end(): void {
    // If the server does not hear of it, newer jobs will push it out.
    if (data) jobs.end(data.id).catch(() => undefined);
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
    start(order) {
      end();
      mutate(order);
    },
    end,
  };
}
