import type { Snapshot, Tile } from "../../server/shared/api/events";
import type { AlarmJson, MachineView, Status, SuppressionJson } from "../../server/shared/api/types";
import { unknownNow } from "../../server/shared/unknown-view";
import { messageOf } from "../../server/shared/messages/catalogue";

export interface Live extends Omit<Snapshot, "status"> {
  /** Absent until the first snapshot. */
  status?: Status;
  isLost: boolean;
  /** Counts changes to alarms, so that a list of past ones knows when to load again. */
  alarmChanges: number;
}

export type LiveChange =
  | { snapshot: Snapshot }
  | { machines: MachineView[] }
  | { tiles: Tile[] }
  | { alarm: AlarmJson }
  | { suppressions: SuppressionJson[] }
  | { status: Status }
  | "lost";

const UNREACHABLE = messageOf("no-data.no-server");

export const NOT_CONNECTED: Live = { machines: [], alarms: [], suppressions: [], isLost: false, alarmChanges: 0 };

export function applyChange(live: Live, change: LiveChange): Live {
  if (change === "lost")
    return { ...live, isLost: true, machines: live.machines.map((view) => unknownNow(view, UNREACHABLE)) };
  const alarmChanges = live.alarmChanges + 1;
  if ("snapshot" in change) return { ...change.snapshot, isLost: false, alarmChanges };
  if ("status" in change) return { ...live, status: change.status };
  if ("suppressions" in change) return { ...live, ...change, alarmChanges };
  if ("machines" in change) return { ...live, machines: merged(live.machines, change.machines) };
  if ("tiles" in change) return { ...live, machines: withTiles(live.machines, change.tiles) };
  return {
    ...live,
    alarmChanges,
    alarms: merged(live.alarms, [change.alarm]).filter(({ state }) => state !== "cleared"),
  };
}

function withTiles(machines: MachineView[], tiles: Tile[]): MachineView[] {
  const byId = new Map(tiles.map((tile) => [tile.id, tile]));
  return machines.map((view) => (byId.has(view.id) ? { ...view, ...byId.get(view.id) } : view));
}

function merged<T extends { id: string }>(old: T[], changed: T[]): T[] {
  return [...new Map([...old, ...changed].map((item) => [item.id, item])).values()];
}
