import type { HistoryState } from "./history";

const NEARLY_FULL = 0.8;

/** The system alarm about storage: high while data is being lost, and medium while there is still time to prevent it. */
export function storageFault(
  state: HistoryState,
): { priority: "medium" | "high"; message: string; advice: string } | undefined {
  const { store, problem, journalProblem, waitingBytes, capBytes } = state;
  const remedy = problem ? `Get ${store} to take data again: ${problem}.` : "Make room on the data folder's disk.";
  if (journalProblem) {
    const message = `Data is not being stored: ${journalProblem}. Alarms go on, and history will have a gap.`;
    return { priority: "high", message, advice: remedy };
  }
  if (waitingBytes < NEARLY_FULL * capBytes) return undefined;
  return {
    priority: "medium",
    message: `The journal is over ${100 * NEARLY_FULL} % full. Once it is full, data is not stored.`,
    advice: `${problem ? remedy : `${store} is slower than the data comes.`} --journal-limit gives more time.`,
  };
}
