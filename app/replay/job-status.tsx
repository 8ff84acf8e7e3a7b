import type { ReactNode } from "react";
import type { DoubtJson, JobJson } from "../../server/shared/api/types";
import { Failure } from "../controls/failure";
import { Progress } from "./progress";

export const doubtsOf = (job: JobJson<unknown> | undefined): DoubtJson[] => (job?.state === "failed" ? job.doubts : []);

/** Its progress, or why it failed. A failure for doubts is left to the preview, which can settle them. */
export function JobStatus({ job, onCancel }: { job: JobJson<unknown> | undefined; onCancel: () => void }): ReactNode {
  if (job?.state === "working") return <Progress {...job} onCancel={onCancel} />;
  if (job?.state === "failed" && job.doubts.length === 0)
    return <Failure what="It cannot be run" error={new Error(job.error)} />;
  return null;
}
