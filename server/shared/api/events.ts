import type { AlarmJson, MachineView, Status, SuppressionJson } from "./types";

export interface Snapshot {
  machines: MachineView[];
  /** The open ones. */
  alarms: AlarmJson[];
  suppressions: SuppressionJson[];
  status: Status;
}

/** A machine's state and values, without its limits. It costs a small part of the whole view. */
export type Tile = Pick<MachineView, "id" | "state" | "activity" | "time" | "behindSeconds" | "channels">;

/** What a screen shows: these machines whole, and perhaps a tile for every machine. */
export interface Following {
  machines: string[];
  tiles?: boolean;
}

/** What the server sends over socket.io. */
export interface LiveEvents {
  /** On connecting, and when a machine is retired. It replaces all that came before. */
  snapshot: (snapshot: Snapshot) => void;
  /** Those that have changed, four times a second at most. */
  machines: (machines: MachineView[]) => void;
  /** For a client that follows tiles: each machine, once a second or more often. */
  tiles: (tiles: Tile[]) => void;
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
