import { setImmediate } from "node:timers/promises";
import type { Sample } from "../../core/machines/channels";
import type { Machine } from "../../core/machines/kinds";
import { Monitor, type MonitorOptions } from "../../core/monitor/monitor";
import type { Micros } from "../../lib/time";
import { AlarmLog } from "./alarm-log";
import type { Work } from "./jobs";
import type { Stretch } from "./stretch";

/** Live data is judged on the same thread, and must not wait for longer than this. */
const LONGEST_TURN_MS = 4;

/** Where the heavy sums are done, off the thread that takes live data. */
export type Threads = Pick<MonitorOptions, "surfaces" | "analyser">;

interface RunOptions {
  machine: Machine;
  stretch: Stretch;
  threads: Threads;
  work: Work;
  onComputed?: (sample: Sample) => void;
}

/** One pass over a stretch, by a monitor of its own. Nothing connects it to the fleet, so nobody is notified. */
export class Run {
  readonly alarms = new AlarmLog();
  readonly monitor: Monitor;
  private time: Micros;

  constructor(private readonly options: RunOptions) {
    const { machine, stretch, threads, onComputed } = options;
    this.time = stretch.from;
    this.monitor = new Monitor({
      machine,
      ...threads,
      startedAt: stretch.from,
      held: stretch.held,
      learned: stretch.learned,
      onAlarm: (alarm) => this.alarms.add(alarm, this.time),
      onComputed: onComputed && ((batch) => batch.samples().forEach((sample) => onComputed(sample))),
    });
  }

  /** Calls `around` with each sample and a function that judges it, so that the monitor can be looked at before and after. */
  async through(
    around: (sample: Sample, judge: () => Promise<void>) => Promise<void> = (_, judge) => judge(),
  ): Promise<void> {
    const { stretch, work } = this.options;
    await this.monitor.flush();
    let turnEnds = 0;
    for await (const batch of stretch.batches()) {
      for (const sample of batch) {
        await around(sample, () => this.judge(sample));
        if (performance.now() < turnEnds) continue;
        this.alarms.requireBounded();
        work.onProgress({ stage: "Judging", share: (sample.time - stretch.from) / (stretch.to - stretch.from || 1) });
        await setImmediate(undefined, { signal: work.signal });
        turnEnds = performance.now() + LONGEST_TURN_MS;
      }
    }
  }

  private judge(sample: Sample): Promise<void> {
    this.time = sample.time;
    this.monitor.judgeSample(sample, sample.time);
    return this.monitor.flush();
  }
}
