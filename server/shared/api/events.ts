import type { SummaryChanges } from "../summary";
import type { AlarmJson, MachineView, Status, SuppressionJson, Tile } from "./types";

export interface Snapshot {
  machines: MachineView[];
  /** The open ones. */
  alarms: AlarmJson[];
  suppressions: SuppressionJson[];
  status: Status;
}

/** What a screen shows: these machines whole, and perhaps a tile or a summary of every machine. */
export interface Following {
  machines: string[];
  tiles?: boolean;
  summaries?: boolean;
}

/** What the server sends over socket.io. */
export interface LiveEvents {
  /** On connecting, and when a machine is retired. It replaces all that came before. */
  snapshot: (snapshot: Snapshot) => void;
  /** Those that have changed, four times a second at most. */
  machines: (machines: MachineView[]) => void;
  /** For a client that follows tiles: each machine, once a second or more often. */
  tiles: (tiles: Tile[]) => void;
  /** For a client that follows summaries: all of them first, and then what changes, within a second. */
  summaries: (changes: SummaryChanges) => void;
  /** Each change, at once. */
  alarm: (alarm: AlarmJson) => void;
  /** All shelves and all machines that are out of service, when one of them begins or ends. */
  suppressions: (suppressions: SuppressionJson[]) => void;
  /** Each second, so that its absence shows a lost connection. */
  status: (status: Status) => void;
}

/** What a client may send. */
export interface ClientEvents {
  /** Narrows `machines`, which is otherwise of all. It replaces the last. */
  follow: (following: Following) => void;
}
