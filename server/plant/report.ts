import type { Fault } from "../alarms/system";
import { storageFault } from "../history/faults";
import type { History } from "../history/history";
import type { Reason } from "../ingest/context";
import type { Rejection, Rejections } from "../ingest/rejections";
import type { Roster } from "./roster";
import type { Station } from "./station";

/** How one process is doing. Its counts are since its start. */
export interface Report {
  /** Why no data can arrive, if none can. */
  intakeProblem: string | undefined;
  otherProblems: string[];
  storageFault: Fault | undefined;
  messages: number;
  samples: number;
  rejected: Map<Reason, number>;
  /** Newest first. */
  recentRejections: Rejection[];
}

export function reportOf(
  stations: Station[],
  { history, roster, rejections }: { history: History; roster: Roster; rejections: Rejections },
): Report {
  const intakes = stations.map(({ ingest }) => ingest.intake);
  return {
    intakeProblem: stations.map(({ ingest }) => ingest.connection.state.problem).find(Boolean),
    otherProblems: [...stations.flatMap((station) => station.problems()), ...history.problems(), ...roster.problems],
    storageFault: storageFault(history.state),
    messages: intakes.reduce((sum, { messages }) => sum + messages, 0),
    samples: intakes.reduce((sum, { samples }) => sum + samples, 0),
    rejected: rejections.counts,
    recentRejections: rejections.recent,
  };
}
