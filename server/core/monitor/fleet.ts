import { EventEmitter } from "node:events";
import type { Clock } from "../../lib/time";
import { SYSTEM } from "../../shared/alarm-standing";
import type { Alarm } from "../alarms/alarm";
import type { AlarmListener } from "../alarms/change";
import { MachineAlarms } from "../alarms/machine-alarms";
import type { Outages } from "../alarms/outages";
import { AlarmRegistry } from "../alarms/registry";
import type { Suppression } from "../alarms/suppressions";
import type { ZoneSpan } from "../alarms/zone-clock";
import type { Batch } from "../machines/batch";
import type { LearnedState } from "../machines/evidence/learned";
import type { Machine } from "../machines/kinds";
import type { Surfaces } from "../machines/surfaces";
import type { Analyser } from "../machines/vibration/analysis";
import type { HeldValues } from "./held-values";
import { Monitor, type MonitorOptions } from "./monitor";
import type { Overview, OverviewEvents } from "./overview";
import type { MachineView, Tile } from "./view";
import type { AnalysedSecond } from "./waveforms";

export interface FleetOptions {
  surfaces: Surfaces;
  analyser?: Analyser;
  clock: Clock;
  /** Open alarms from before a restart. */
  restored: Alarm[];
  suppressions?: Suppression[];
  /** Given if machines of other fleets can fall silent with these. */
  outages?: Outages;
  /** By machine, from before a restart. */
  held: Partial<Record<string, HeldValues>>;
  learned?: Map<string, LearnedState>;
  nextTurn?: MonitorOptions["nextTurn"];
  onComputed: (machine: string, batch: Batch) => void;
}

interface FleetEvents extends OverviewEvents {
  zone: [machine: string, ZoneSpan];
  notice: [machine: string, text: string];
  second: [AnalysedSecond];
  /** These rules of a machine have thrown. */
  failure: [machine: string, rules: string[], error: unknown];
}

/** A monitor for each machine. */
export class Fleet implements Overview {
  readonly events = new EventEmitter<FleetEvents>();
  readonly alarmRegistry: AlarmRegistry;
  private readonly onAlarm: AlarmListener = (alarm, change) => void this.events.emit("alarm", alarm, change);
  private readonly monitors = new Map<string, Monitor>();
  /** A monitor takes a change only once it has judged what came before. */
  private readonly latest = new Map<string, Machine>();
  private restored: Alarm[];
  private readonly restoredValues: Map<string, HeldValues | undefined>;

  constructor(private readonly options: FleetOptions) {
    this.restored = options.restored;
    this.restoredValues = new Map(Object.entries(options.held));
    this.alarmRegistry = new AlarmRegistry({
      clock: options.clock,
      allMachineAlarms: () => [...this.monitors.values()].map(({ alarms }) => alarms),
      onAlarm: this.onAlarm,
      onSuppression: (suppression, change) => this.events.emit("suppression", suppression, change),
      restored: this.takeRestored(SYSTEM),
      suppressions: options.suppressions,
      outages: options.outages,
    });
  }

  monitor(id: string): Monitor | undefined {
    return this.monitors.get(id);
  }

  machines(): Machine[] {
    return [...this.latest.values()];
  }

  /** Starts watching a machine, or follows a change to it. */
  watch(machine: Machine): void {
    const monitor = this.monitors.get(machine.id);
    if (monitor) monitor.reconfigure(machine, this.options.clock());
    else this.add(machine);
    this.latest.set(machine.id, machine);
  }

  retire(id: string): void {
    const now = this.options.clock();
    this.monitors.get(id)?.retire(now);
    new MachineAlarms(id, this.onAlarm, this.takeRestored(id)).withdrawAll(now);
    this.monitors.delete(id);
    this.latest.delete(id);
    this.alarmRegistry.forget(id);
    this.events.emit("reset");
  }

  tick(): void {
    const now = this.options.clock();
    this.alarmRegistry.tick();
    for (const monitor of this.monitors.values()) monitor.tick(now);
  }

  view(id: string): MachineView | undefined {
    return this.monitors.get(id)?.view(this.options.clock());
  }

  tile(id: string): Tile | undefined {
    return this.monitors.get(id)?.tile(this.options.clock());
  }

  tiles(): Tile[] {
    const now = this.options.clock();
    return [...this.monitors.values()].map((monitor) => monitor.tile(now));
  }

  held(): Record<string, HeldValues> {
    return Object.fromEntries([...this.monitors].map(([id, monitor]) => [id, monitor.held()]));
  }

  learned(): [machine: string, LearnedState][] {
    return [...this.monitors].flatMap(([id, { learned }]) => {
      const { state } = learned;
      return state ? [[id, state]] : [];
    });
  }

  openAlarms(): Alarm[] {
    return this.alarmRegistry.open;
  }

  suppressions(): Suppression[] {
    return this.alarmRegistry.suppressions;
  }

  async flush(): Promise<void> {
    await Promise.all([...this.monitors.values()].map((monitor) => monitor.flush()));
  }

  /** Drops the builds that its machines wait for. */
  close(): void {
    for (const monitor of this.monitors.values()) monitor.close();
  }

  private add(machine: Machine): void {
    const { surfaces, analyser, clock, nextTurn, onComputed } = this.options;
    const restored = this.takeRestored(machine.id);
    const held = this.restoredValues.get(machine.id);
    const learned = this.options.learned?.get(machine.id);
    this.restoredValues.delete(machine.id);
    this.options.learned?.delete(machine.id);
    const onNotice = (text: string): void => void this.events.emit("notice", machine.id, text);
    this.monitors.set(
      machine.id,
      new Monitor({
        machine,
        surfaces,
        analyser,
        nextTurn,
        startedAt: clock(),
        restored,
        held,
        learned,
        surroundings: this.alarmRegistry,
        onAlarm: this.onAlarm,
        onZone: (span) => this.events.emit("zone", machine.id, span),
        onSecond: (second) => this.events.emit("second", second),
        onNotice,
        onComputed: (batch) => onComputed(machine.id, batch),
        onFailure: (rules, error) => this.events.emit("failure", machine.id, rules, error),
      }),
    );
  }

  private takeRestored(id: string): Alarm[] {
    const own = this.restored.filter(({ machine }) => machine === id);
    this.restored = this.restored.filter(({ machine }) => machine !== id);
    return own;
  }
}
