import type { Alarm } from "../alarms/alarm";
import type { Change } from "../alarms/change";
import type { Suppression } from "../alarms/suppressions";
import type { MachineView, Tile } from "./view";

export interface OverviewEvents {
  alarm: [Alarm, Change];
  suppression: [Suppression, Change];
  /** Something has changed that no other event tells, such as a machine being retired. */
  reset: [];
}

interface Listening {
  (event: "alarm", listener: (...news: OverviewEvents["alarm"]) => void): unknown;
  (event: "suppression" | "reset", listener: () => void): unknown;
}

/** Every machine and open alarm as they are now, whichever process watches them. */
export interface Overview {
  readonly events: { on: Listening; off: Listening };
  view: (id: string) => MachineView | undefined;
  tile: (id: string) => Tile | undefined;
  tiles: () => Tile[];
  openAlarms: () => Alarm[];
  suppressions: () => Suppression[];
}
