import { mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Sample } from "../../core/machines/channels";
import type { Machine } from "../../core/machines/kinds";
import { storedPartsOf } from "../../core/machines/waveform";
import type { Stop } from "../../lib/stops";
import { SECOND, type Micros } from "../../lib/time";
import { packSamples } from "../../storage/packed-rows";
import { openDuckDb } from "../../storage/series/duckdb/store";
import type { SeriesStore } from "../../storage/series/series-store";
import type { AlarmLog } from "./alarm-log";
import { requireRoom } from "./disk-room";
import { Frames } from "./frames";
import type { Work } from "./jobs";
import { Run, type Threads } from "./run";
import type { OpenStretch, Stretch } from "./stretch";

const FINEST_FRAME: Micros = SECOND / 10;
/** A longer stretch has its frames further apart. Every sample is judged all the same. */
const MOST_EVEN_FRAMES = 20_000;
const SAMPLES_PER_WRITE = 5000;

/**
 * A stretch that has been judged once from start to end. Playing and scrubbing only look up a moment in it,
 * so they cannot disagree.
 */
export interface Replay extends Pick<Stretch, "fileName" | "from" | "to" | "warnings"> {
  machine: Machine;
  alarms: AlarmLog;
  frames: Frames;
  series: SeriesStore;
  release: () => Promise<void>;
}

interface Order {
  machine: Machine;
  open: OpenStretch;
  threads: Threads;
  /** The replay makes a folder of its own in it. */
  scratch: string;
}

export async function prepareReplay({ machine, open, threads, scratch }: Order, work: Work): Promise<Replay> {
  const stretch = await open(machine, work);
  const stops: Stop[] = [];
  const release = async (): Promise<void> => {
    for (const stop of stops.splice(0).reverse()) await stop();
  };
  try {
    const folder = await mkdtemp(join(scratch, "replay-"));
    stops.push(() => rm(folder, { recursive: true, force: true }));
    const series = await openDuckDb(folder);
    stops.push(series.close);
    const frames = await Frames.create(join(folder, "frames"));
    stops.push(() => frames.close());

    const unwritten: Sample[] = [];
    const write = async (): Promise<void> => {
      await requireRoom(folder);
      await series.write(packSamples(unwritten.splice(0).map((sample) => ({ machine: machine.id, ...sample }))));
    };
    const run = new Run({ machine, stretch, threads, work, onComputed: (sample) => unwritten.push(sample) });
    const film = filming(run, stretch, frames);
    await run.through(async (sample, judge) => {
      unwritten.push(...storedPartsOf(sample));
      await film(sample, judge);
      if (unwritten.length >= SAMPLES_PER_WRITE) await write();
    });
    await write();

    const { fileName, from, to, warnings } = stretch;
    return { fileName, from, to, warnings, machine, alarms: run.alarms, frames, series, release };
  } catch (error) {
    await release();
    throw error;
  } finally {
    await stretch.close();
  }
}

/** Takes a frame at even steps, at each change to an alarm, and through a gap, where values go stale. */
function filming(
  { monitor, alarms }: Run,
  { from, to }: Stretch,
  frames: Frames,
): (sample: Sample, judge: () => Promise<void>) => Promise<void> {
  const step = Math.max(FINEST_FRAME, Math.ceil((to - from) / MOST_EVEN_FRAMES));
  const quietStep = Math.max(SECOND, step);
  let due = from;
  let previous = from;

  return async ({ time }, judge) => {
    for (let quiet = previous + quietStep; quiet < time; quiet += quietStep)
      await frames.add(quiet, monitor.view(quiet));
    previous = time;
    const { changes } = alarms;
    await judge();
    if (time < due && time < to && alarms.changes === changes) return;
    due = time + step - ((time - from) % step);
    await frames.add(time, monitor.view(time));
  };
}
