import { MINUTE, type Micros } from "../../lib/time";
import { groupsOf, incidentOf, type Group } from "../../shared/alarm-standing";
import type { Alarm } from "./alarm";

/** The yardsticks are those of ISA-18.2. */
const RATE_PERIOD: Micros = 10 * MINUTE;
const FLOOD_ABOVE = 10;
const CHATTER = { count: 3, within: MINUTE };
const STANDING_AFTER: Micros = 24 * 60 * MINUTE;

export interface Range {
  from: Micros;
  to: Micros;
}

interface Tally {
  /** Null for machines that fell silent together. */
  machine: string | null;
  rule: string;
  count: number;
}

export interface AlarmReport {
  /** Those that asked for someone's attention. Machines that fell silent together count once. */
  total: number;
  /** Those that were only ever shelved or out of service. */
  suppressed: number;
  periods: { start: Micros; high: number; medium: number }[];
  floods: (Range & { count: number })[];
  chattering: (Tally & { mostInAMinute: number })[];
  standing: Alarm[];
  topTen: Tally[];
}

type Occurrence = Pick<Alarm, "rule" | "raisedAt" | "peakPriority"> & Pick<Tally, "machine">;

/** `alarms` are all that were active at some time in the range. */
export function reportOn(alarms: Alarm[], range: Range): AlarmReport {
  const { from, to } = range;
  const raised = alarms
    .filter(({ raisedAt }) => raisedAt >= from && raisedAt < to)
    .sort((a, b) => a.raisedAt - b.raisedAt);
  const announced = groupsOf(
    raised.filter((alarm) => alarm.announced),
    incidentOf,
  ).map(([first, second]): Occurrence => (second ? { ...first, machine: null } : first));
  return {
    total: announced.length,
    suppressed: raised.filter((alarm) => !alarm.announced).length,
    periods: periodsOf(announced, range),
    floods: floodsOf(announced.map(({ raisedAt }) => raisedAt)),
    // Shelved ones too, since a shelf hides chatter and does not mend it.
    chattering: bySubject(raised)
      .map((group) => ({
        ...tallyOf(group),
        mostInAMinute: mostWithin(
          group.map(({ raisedAt }) => raisedAt),
          CHATTER.within,
        ),
      }))
      .filter(({ mostInAMinute }) => mostInAMinute >= CHATTER.count),
    standing: alarms
      .filter(
        ({ state, raisedAt, clearedAt }) =>
          state !== "out-of-service" && Math.min(clearedAt ?? to, to) - raisedAt > STANDING_AFTER,
      )
      .sort((a, b) => a.raisedAt - b.raisedAt),
    topTen: bySubject(announced).slice(0, 10).map(tallyOf),
  };
}

function periodsOf(occurrences: Occurrence[], { from, to }: Range): AlarmReport["periods"] {
  const periods = Array.from({ length: Math.ceil((to - from) / RATE_PERIOD) }, (_, index) => ({
    start: from + index * RATE_PERIOD,
    high: 0,
    medium: 0,
  }));
  for (const { raisedAt, peakPriority } of occurrences) {
    const period = periods[Math.floor((raisedAt - from) / RATE_PERIOD)];
    if (period) period[peakPriority] += 1;
  }
  return periods;
}

/** Any 10 minutes count, so that a flood cannot hide across the edge of two periods. */
function floodsOf(times: Micros[]): AlarmReport["floods"] {
  const floods: (Range & { first: number; last: number })[] = [];
  for (const [last, to] of times.entries()) {
    const first = last - FLOOD_ABOVE;
    const from = times[first];
    if (from === undefined || to - from >= RATE_PERIOD) continue;
    const flood = floods.at(-1);
    if (flood && first <= flood.last) Object.assign(flood, { to, last });
    else floods.push({ from, to, first, last });
  }
  return floods.map(({ from, to, first, last }) => ({ from, to, count: last - first + 1 }));
}

function mostWithin(times: Micros[], window: Micros): number {
  let most = 0;
  // Each time can beat the record by one at most.
  for (const [index, time] of times.entries()) if (time - (times[index - most] ?? time) < window) most += 1;
  return most;
}

const tallyOf = (group: Group<Occurrence>): Tally => ({
  machine: group[0].machine,
  rule: group[0].rule,
  count: group.length,
});

/** The most frequent first. */
function bySubject(occurrences: Occurrence[]): Group<Occurrence>[] {
  return groupsOf(occurrences, ({ machine, rule }) => `${machine ?? ""}:${rule}`).sort((a, b) => b.length - a.length);
}
