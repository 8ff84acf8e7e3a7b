import { counted } from "../../shared/display";
import { showBytes } from "../../lib/bytes";
import type { DiskState } from "./disk";
import type { HistoryState } from "./history";

const NEARLY_FULL = 0.8;

/** The worse first. */
const DISK_LIMITS = [
  { priority: "high", bytes: 250e6, days: 1 },
  { priority: "medium", bytes: 1e9, days: 14 },
] as const;
/** The rate is an estimate, so a raised alarm holds until there is this much more room. */
const DISK_DEADBAND = 1.25;

export interface StorageFault {
  priority: "medium" | "high";
  message: string;
  advice: string;
}

/** The system alarm about storage: high while data is being lost, and medium while there is still time to prevent it. */
export function storageFault(state: HistoryState): StorageFault | undefined {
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

/** The system alarm about the data folder's disk, long before anything is lost. */
export function diskFaults(disk: { state: DiskState | undefined }): () => StorageFault | undefined {
  let raised: (typeof DISK_LIMITS)[number] | undefined;
  return () => {
    if (!disk.state) return undefined;
    const { freeBytes, fallPerDay } = disk.state;
    raised = DISK_LIMITS.find(
      (limit) => freeBytes < Math.max(limit.bytes, limit.days * fallPerDay) * (limit === raised ? DISK_DEADBAND : 1),
    );
    if (!raised) return undefined;
    const days = freeBytes / fallPerDay;
    const left = days < 2 ? counted(Math.ceil(24 * days), "hour") : counted(Math.ceil(days), "day");
    const forecast = days < 100 ? ` At ${showBytes(fallPerDay)} a day, it is full within ${left}.` : "";
    return {
      priority: raised.priority,
      message: `The data folder's disk has ${showBytes(freeBytes)} free.${forecast} Once it is full, data is not stored.`,
      advice: "Make room on it, or keep less history, as with --raw-retention.",
    };
  };
}
