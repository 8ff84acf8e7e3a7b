import type { Clock } from "../../lib/time";
import type { Settings } from "../../runtime/settings";

/** With a `fault` the server would not start, or would not do its work. With a `warning` it would, for now. */
export type Finding = { verdict: "ok"; text: string } | { verdict: "warning" | "fault"; text: string; remedy?: string };

export const ok = (text: string): Finding => ({ verdict: "ok", text });
export const warning = (text: string, remedy: string): Finding => ({ verdict: "warning", text, remedy });
export const fault = (text: string, remedy: string): Finding => ({ verdict: "fault", text, remedy });

/** The server that is being examined. */
export interface Patient {
  settings: Settings;
  /** `WHIRLWATCH_*` variables that are set, and those that there are. */
  variables: { set: string[]; known: string[] };
  /** Whether a server holds the data folder now. */
  isRunning: boolean;
  clock: Clock;
}

/** Changes nothing. An `InputError` that it throws is a fault, and names its own remedy, as it would at a start. */
export type Check = (patient: Patient) => AsyncIterable<Finding> | Iterable<Finding>;
