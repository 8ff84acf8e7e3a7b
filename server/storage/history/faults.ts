import type { Fault } from "../../core/alarms/system";
import { messageOf } from "../../shared/messages/catalogue";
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

/** The system alarm about storage: high while data is being lost, and medium while there is still time to prevent it. */
export function storageFault(state: HistoryState): Fault | undefined {
  const { store, problem, journalProblem, waitingBytes, capBytes } = state;
  if (journalProblem) {
    return {
      priority: "high",
      message: messageOf("storage.losing", { cause: journalProblem }),
      advice: messageOf("storage.losing.advice", { store, cause: problem }),
    };
  }
  if (waitingBytes < NEARLY_FULL * capBytes) return undefined;
  return {
    priority: "medium",
    message: messageOf("storage.filling", { share: NEARLY_FULL }),
    advice: messageOf("storage.filling.advice", { store, cause: problem }),
  };
}

/** The system alarm about the data folder's disk, long before anything is lost. */
export function diskFaults(disk: { state: DiskState | undefined }): () => Fault | undefined {
  let raised: (typeof DISK_LIMITS)[number] | undefined;
  return () => {
    if (!disk.state) return undefined;
    const { freeBytes, fallPerDay } = disk.state;
    raised = DISK_LIMITS.find(
      (limit) => freeBytes < Math.max(limit.bytes, limit.days * fallPerDay) * (limit === raised ? DISK_DEADBAND : 1),
    );
    if (!raised) return undefined;
    return {
      priority: raised.priority,
      message: messageOf("disk.filling", { freeBytes, bytesPerDay: fallPerDay }),
      advice: messageOf("disk.advice"),
    };
  };
}
