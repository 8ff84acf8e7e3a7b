import type { MachineView } from "../../server/shared/api/types";
import { showDuration } from "../../server/shared/display";

const TOOL_WORDS: Partial<Record<MachineView["kind"], string>> = { drill: "string", saw: "blade" };

export const toolWord = (kind: MachineView["kind"] = "generic"): string => TOOL_WORDS[kind] ?? "tool";

/** A tool's life is counted in hours, however many days they make. */
export const showHours = (seconds: number): string =>
  seconds >= 36_000 || (seconds > 0 && seconds % 3600 === 0)
    ? `${Math.round(seconds / 3600)} h`
    : showDuration(seconds);
