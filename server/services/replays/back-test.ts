import type { Alarm } from "../../core/alarms/alarm";
import type { Machine } from "../../core/machines/kinds";
import type { Work } from "./jobs";
import { Run, type Threads } from "./run";
import type { OpenStretch, Stretch } from "./stretch";

export interface Outcome extends Pick<Stretch, "from" | "to" | "warnings"> {
  /** Newest first. */
  alarms: Alarm[];
}

export interface BackTest {
  /** Null for a machine that has not been saved yet. */
  before: Outcome | null;
  after: Outcome;
}

interface Order {
  saved: Machine | undefined;
  edited: Machine;
  open: OpenStretch;
  threads: Threads;
}

/** Both versions are judged afresh, so that the edit is the only difference between them. */
export async function backTest(
  { saved, edited, open, threads }: Order,
  { signal, onProgress }: Work,
): Promise<BackTest> {
  async function outcomeOf(machine: Machine, version: string): Promise<Outcome> {
    const work: Work = {
      signal,
      onProgress: ({ stage, share }) => onProgress({ stage: `${stage}, ${version}`, share }),
    };
    const stretch = await open(machine, work);
    const run = new Run({ machine, stretch, threads, work });
    await run.through().finally(stretch.close);
    return { from: stretch.from, to: stretch.to, warnings: stretch.warnings, alarms: run.alarms.asOf() };
  }
  return { before: saved ? await outcomeOf(saved, "as saved") : null, after: await outcomeOf(edited, "as edited") };
}
