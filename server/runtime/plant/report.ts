import { allOf } from "../../inputs/inputs";
import type { Reason } from "../../inputs/mapping/context";
import type { Rejection } from "../../inputs/rejections";
import { storageFault } from "../../storage/history/faults";
import type { HostFaults } from "./host-rules";
import type { ShardRuntime, RuntimeParts } from "./shard-runtime";

/** How one process is doing. Its counts are since its start. */
export interface Report {
  /** Why no data can arrive, if none can. */
  intakeProblem: string | undefined;
  otherProblems: string[];
  faults: HostFaults;
  messages: number;
  samples: number;
  failedJobs: number;
  failedRules: number;
  rejected: Map<Reason, number>;
  /** Newest first. */
  recentRejections: Rejection[];
}

export const faultsOf = ({ history, diskFault, failures }: RuntimeParts): HostFaults => ({
  storage: storageFault(history.state),
  disk: diskFault(),
  jobs: failures.jobs.fault,
  rules: failures.rules.fault,
});

export function reportOf(runtimes: ShardRuntime[], parts: RuntimeParts): Report {
  const { history, machineRegistry, rejections } = parts;
  const inputs = runtimes.map((runtime) => allOf(runtime.inputs));
  return {
    intakeProblem: inputs.map(({ problem }) => problem).find(Boolean),
    otherProblems: [
      ...runtimes.flatMap((runtime) => runtime.problems()),
      ...history.problems(),
      ...machineRegistry.problems,
      ...(parts.claimProblems?.() ?? []),
    ],
    faults: faultsOf(parts),
    messages: inputs.reduce((sum, { messages }) => sum + messages, 0),
    samples: runtimes.reduce((sum, { dispatcher }) => sum + dispatcher.samples, 0),
    failedJobs: parts.failures.jobs.count,
    failedRules: parts.failures.rules.count,
    rejected: rejections.counts,
    recentRejections: rejections.recent,
  };
}
