import { constants, setPriority } from "node:os";

// On Linux this is the thread's own priority, so a build gives way to judging. Elsewhere it would be the whole server's.
if (process.platform === "linux") lowerPriority();

function lowerPriority(): void {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower already.
  }
}

export { buildSurface as default } from "../../core/machines/surfaces";
