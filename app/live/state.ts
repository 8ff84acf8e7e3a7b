import type { Snapshot } from "../../server/shared/api/events";
import type { AlarmJson, MachineView, Status, SuppressionJson } from "../../server/shared/api/types";
import { messageOf } from "../../server/shared/messages/catalogue";
import { summaryOf, type Summary, type SummaryChanges } from "../../server/shared/summary";
import { unknownNow } from "../../server/shared/unknown-view";

export interface Live extends Omit<Snapshot, "status"> {
  /** Absent until the first snapshot. */
  status?: Status;
  /** By machine. They are fresh only while a part of the page follows them. */
  summaries: ReadonlyMap<string, Summary>;
  isLost: boolean;
  /** Counts changes to alarms, so that a list of past ones knows when to load again. */
  alarmChanges: number;
}

export type LiveChange =
  | { snapshot: Snapshot }
  | { machines: MachineView[] }
  | { summaries: SummaryChanges }
  | { alarm: AlarmJson }
  | { suppressions: SuppressionJson[] }
  | { status: Status }
  | "lost";

const UNREACHABLE = messageOf("no-data.no-server");
const UNKNOWN = { state: "no-data", activity: null, stale: true } as const;
const BLANK: Summary = { ...UNKNOWN, value: null, unit: "", health: "stale", isBehind: false };

export const NOT_CONNECTED: Live = {
  machines: [],
  alarms: [],
  suppressions: [],
  summaries: new Map(),
  isLost: false,
  alarmChanges: 0,
};

export function applyChange(live: Live, change: LiveChange): Live {
  if (change === "lost") {
    const machines = live.machines.map((view) => unknownNow(view, UNREACHABLE));
    const summaries = new Map([...live.summaries].map(([id, summary]) => [id, { ...summary, ...UNKNOWN }]));
    return { ...live, isLost: true, machines, summaries };
  }
  const alarmChanges = live.alarmChanges + 1;
  if ("snapshot" in change) return { ...change.snapshot, summaries: new Map(), isLost: false, alarmChanges };
  if ("status" in change) return { ...live, status: change.status };
  if ("suppressions" in change) return { ...live, ...change, alarmChanges };
  if ("machines" in change) return { ...live, machines: merged(live.machines, change.machines) };
  if ("summaries" in change) return { ...live, summaries: withChanges(live, change.summaries) };
  return {
    ...live,
    alarmChanges,
    alarms: merged(live.alarms, [change.alarm]).filter(({ state }) => state !== "cleared"),
  };
}

export const summaryOfView = (view: MachineView): Summary => summaryOf(view, { kind: view.kind, checks: view.limits });

/** A summary that has not changed stays the same object, so that its tile is not drawn again. */
function withChanges({ summaries }: Live, changes: SummaryChanges): Map<string, Summary> {
  const changed = new Map(summaries);
  for (const [id, fields] of Object.entries(changes)) changed.set(id, { ...(summaries.get(id) ?? BLANK), ...fields });
  return changed;
}

function merged<T extends { id: string }>(old: T[], changed: T[]): T[] {
  return [...new Map([...old, ...changed].map((item) => [item.id, item])).values()];
}
