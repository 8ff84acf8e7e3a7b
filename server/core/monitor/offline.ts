import type { Alarm } from "../alarms/alarm";
import type { Batch } from "../machines/batch";
import type { Sample } from "../machines/channels";
import type { Machine } from "../machines/kinds";
import { cachedSurfaces, type Surfaces } from "../machines/surfaces";
import type { Micros } from "../../lib/time";
import { Monitor, type MonitorOptions } from "./monitor";
import type { MachineView } from "./view";

interface Listeners extends Pick<MonitorOptions, "onNotice" | "onComputed" | "onZone"> {
  /** Is shown the machine as its page would be, so often on the samples' own time. */
  snapshots?: { every: Micros; see: (time: Micros, view: MachineView) => void };
}

/** Judges recorded samples as the server would, had each arrived at its own time. */
export class OfflineRun {
  private readonly raised = new Map<string, Alarm>();
  private monitor: Monitor | undefined;
  private snapshotAt: Micros = -Infinity;

  constructor(
    private readonly machine: Machine,
    private readonly listeners: Listeners = {},
    /** Nothing is built twice if the same machine is looked at afterwards. */
    readonly surfaces: Surfaces = cachedSurfaces(),
  ) {}

  /** Oldest first, and after those that it has had. */
  judge(batch: Batch): void {
    this.judgeSamples(batch.samples());
  }

  /** For samples that may carry a waveform. */
  judgeSamples(samples: Sample[]): void {
    const { snapshots } = this.listeners;
    for (const sample of samples) {
      this.monitor ??= new Monitor({
        ...this.listeners,
        machine: this.machine,
        surfaces: this.surfaces,
        startedAt: sample.time,
        onAlarm: (alarm) => this.raised.set(alarm.id, alarm),
      });
      this.monitor.judgeSample(sample, sample.time);
      if (!snapshots || sample.time <= this.snapshotAt + snapshots.every) continue;
      this.snapshotAt = sample.time;
      snapshots.see(sample.time, this.monitor.view(sample.time));
    }
  }

  /** Newest first, as they stand at the last sample. */
  get alarms(): Alarm[] {
    return [...this.raised.values()].sort((a, b) => b.raisedAt - a.raisedAt || (a.id < b.id ? -1 : 1));
  }
}
