import type { AlarmJson } from "../../server/shared/api/types";
import { rangeOf } from "../history/alarm-marks";

/** Alarms of one rule that overlap in time, in either version. */
export interface Episode {
  before: AlarmJson[];
  after: AlarmJson[];
  verdict: "new" | "gone" | "changed" | "same";
}

/** Oldest first. */
export function episodesOf(before: AlarmJson[], after: AlarmJson[]): Episode[] {
  const sided = [
    ...before.map((alarm) => ["before", alarm] as const),
    ...after.map((alarm) => ["after", alarm] as const),
  ];
  const episodes: Omit<Episode, "verdict">[] = [];
  const latest = new Map<string, { episode: Omit<Episode, "verdict">; end: number }>();

  for (const [side, alarm] of sided.sort(([, a], [, b]) => Date.parse(a.raisedAt) - Date.parse(b.raisedAt))) {
    const { from, to } = rangeOf(alarm, Infinity);
    let open = latest.get(alarm.rule);
    if (!open || from > open.end) {
      open = { episode: { before: [], after: [] }, end: to };
      latest.set(alarm.rule, open);
      episodes.push(open.episode);
    }
    open.episode[side].push(alarm);
    open.end = Math.max(open.end, to);
  }
  return episodes.map((episode) => ({ ...episode, verdict: verdictOf(episode) }));
}

function verdictOf({ before, after }: Omit<Episode, "verdict">): Episode["verdict"] {
  if (before.length === 0) return "new";
  if (after.length === 0) return "gone";
  const outline = (alarms: AlarmJson[]): string =>
    alarms.map(({ raisedAt, clearedAt, peakPriority }) => [raisedAt, clearedAt, peakPriority]).join();
  return outline(before) === outline(after) ? "same" : "changed";
}
