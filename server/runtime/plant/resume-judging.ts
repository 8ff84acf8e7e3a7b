import { Batch } from "../../core/machines/batch";
import { WAVEFORM_CHANNEL } from "../../core/machines/waveform";
import type { Fleet } from "../../core/monitor/fleet";
import type { Monitor } from "../../core/monitor/monitor";
import { repeat } from "../../lib/repeat";
import type { OnStop } from "../../lib/stops";
import type { Clock, Micros } from "../../lib/time";
import type { History } from "../../storage/history/history";
import type { AlarmRecords } from "../../storage/records/alarm-records";

const MARK_EVERY_MS = 1000;
/** A mark with this time covers all of a machine's rows since it fell behind. */
const ALL_ROWS: Micros = Number.MIN_SAFE_INTEGER;

interface Judging {
  fleet: Fleet;
  alarms: AlarmRecords;
  history: History;
  includes: (machine: string) => boolean;
  clock: Clock;
}

/**
 * Judges the rows that were acknowledged and not judged before this start, and has the journal keep such rows from now
 * on. A row counts as judged only once the alarms that came of it are saved. It comes before any live data.
 */
export async function resumeJudging(parts: Judging, unjudged: Map<string, Batch>, onStop: OnStop): Promise<void> {
  const { fleet, alarms, history, includes, clock } = parts;
  for (const [machine, rows] of unjudged) {
    // The saved alarms already tell of the rows up to their last change, which would raise or end them a second time.
    const judgedUntil = (await alarms.lastJudgedChange(machine, rows.times[rows.length - 1] ?? 0)) ?? -Infinity;
    const monitor = fleet.monitor(machine);
    monitor?.judge(rowsToJudge(rows, judgedUntil, monitor), clock());
  }

  const unjudgedSince = (machine: string): Micros | undefined =>
    alarms.hasUnsaved(machine) ? ALL_ROWS : fleet.monitor(machine)?.unjudgedSince;
  const stopKeeping = history.keepUnjudged({ includes, unjudgedSince }, unjudged.keys());
  onStop(() => alarms.flush().then(stopKeeping));
  onStop(repeat(MARK_EVERY_MS, () => history.markProgress()));
}

/** Oldest first. A waveform's outline is left out, and so is a channel that the machine may no longer send. */
function rowsToJudge(rows: Batch, judgedUntil: Micros, { channels }: Monitor): Batch {
  const isJudged = ([name]: [string, number]): boolean => name !== WAVEFORM_CHANNEL && channels.has(name);
  const samples = rows
    .samples()
    .filter(({ time }) => time > judgedUntil)
    .map(({ time, values }) => ({ time, values: Object.fromEntries(Object.entries(values).filter(isJudged)) }))
    .filter(({ values }) => Object.keys(values).length > 0);
  return Batch.of(samples.sort((a, b) => a.time - b.time));
}
