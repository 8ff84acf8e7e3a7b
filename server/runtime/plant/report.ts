import type { Fault } from "../../core/alarms/system";
import { storageFault } from "../../storage/history/faults";
import { allOf } from "../../inputs/inputs";
import type { Reason } from "../../inputs/mapping/context";
import type { Rejection } from "../../inputs/rejections";
import type { ShardRuntime, RuntimeParts } from "./shard-runtime";

/** The system alarms that any process can have cause for. */
export const HOST_RULES = ["storage", "disk"] as const;

/** How one process is doing. Its counts are since its start. */
export interface Report {
  /** Why no data can arrive, if none can. */
  intakeProblem: string | undefined;
  otherProblems: string[];
  faults: Record<(typeof HOST_RULES)[number], Fault | undefined>;
  messages: number;
  samples: number;
  rejected: Map<Reason, number>;
  /** Newest first. */
  recentRejections: Rejection[];
}

export const faultsOf = ({ history, diskFault }: RuntimeParts): Report["faults"] => ({
  storage: storageFault(history.state),
  disk: diskFault(),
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
    rejected: rejections.counts,
    recentRejections: rejections.recent,
  };
}
