import type { Micros } from "../../lib/time";
import type { Alarm } from "../alarms/alarm";
import type { Batch } from "../machines/batch";
import type { Sample } from "../machines/channels";
import type { Machine } from "../machines/kinds";
import { cachedSurfaces, type Surfaces } from "../machines/surfaces";
import { Monitor, type MonitorOptions } from "./monitor";
import type { MachineView } from "./view";

interface Listeners extends Pick<MonitorOptions, "onNotice" | "onZone"> {
  onComputed?: (sample: Sample) => void;
  /** Is shown the machine as its page would be but for the outlook, so often on the samples' own time. */
  snapshots?: { every: Micros; see: (time: Micros, view: MachineView) => void };
}

/** Judges recorded samples as the server would, had each arrived at its own time. */
export class OfflineRun {
  private readonly raised = new Map<string, Alarm>();
  private monitor: Monitor | undefined;
  private nextSnapshot: Micros = -Infinity;

  constructor(
    private readonly machine: Machine,
    private readonly listeners: Listeners = {},
    /** Nothing is built twice if the same machine is looked at afterwards. */
    readonly surfaces: Surfaces = cachedSurfaces(),
  ) {}

  /** Oldest first, and after those that it has had. */
  judge(batch: Batch): void {
    const { times, length } = batch;
    for (let row = 0; row < length; row++) {
      const time = times[row] ?? NaN;
      (this.monitor ?? this.begin(time)).judgeRow(batch, row, time, false);
      if (time > this.nextSnapshot) this.takeSnapshot(time);
    }
  }

  /** For samples that may carry a waveform. */
  judgeSamples(samples: Sample[]): void {
    for (const sample of samples) {
      (this.monitor ?? this.begin(sample.time)).judgeSample(sample, sample.time);
      if (sample.time > this.nextSnapshot) this.takeSnapshot(sample.time);
    }
  }

  /** Newest first, as they stand at the last sample. */
  get alarms(): Alarm[] {
    return [...this.raised.values()].sort((a, b) => b.raisedAt - a.raisedAt || (a.id < b.id ? -1 : 1));
  }

  private begin(startedAt: Micros): Monitor {
    const { onNotice, onZone, onComputed } = this.listeners;
    return (this.monitor = new Monitor({
      machine: this.machine,
      surfaces: this.surfaces,
      startedAt,
      onAlarm: (alarm) => this.raised.set(alarm.id, alarm),
      onNotice,
      onZone,
      onComputed: onComputed && ((batch) => batch.samples().forEach((sample) => onComputed(sample))),
    }));
  }

  private takeSnapshot(time: Micros): void {
    const { snapshots } = this.listeners;
    this.nextSnapshot = time + (snapshots?.every ?? Infinity);
    if (this.monitor) snapshots?.see(time, this.monitor.view(time, { hasOutlook: false }));
  }
}
