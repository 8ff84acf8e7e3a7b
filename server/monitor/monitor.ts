import type { Alarm } from "../alarms/alarm";
import { AlarmPanel } from "../alarms/panel";
import type { Channel, Sample } from "../machines/channels";
import type { Assessment, Watch } from "../machines/kind";
import { channelsOf, kindOf, type Machine } from "../machines/kinds";
import type { Surfaces } from "../machines/surfaces";
import { SECOND, type Micros } from "../time";
import { LateSamples } from "./late-samples";
import { LiveChannels } from "./live-channels";
import { Notices } from "./notices";
import { NO_DATA, SilenceRule } from "./silence";
import { viewOf, type MachineView } from "./view";

export interface MonitorOptions {
  machine: Machine;
  surfaces: Surfaces;
  startedAt: Micros;
  /** Open alarms from before a restart. */
  restored?: Alarm[];
  onAlarm: (alarm: Alarm) => void;
  onComputed?: (sample: Sample) => void;
}

/** Limits move slowly, and storing them with every fast sample would double the history. */
const COMPUTED_INTERVAL: Micros = SECOND / 2;

/**
 * Judges one machine's samples. It does no I/O and reads no clock, and it queues its input while a frequency
 * surface is being built, so the same samples give the same alarms at any pace.
 */
export class Monitor {
  /** The channels that this machine may send. */
  channels: ReadonlyMap<string, Channel>;
  private machine: Machine;
  readonly alarms: AlarmPanel;
  private watch!: Watch;
  private live!: LiveChannels;
  private silence!: SilenceRule;
  private computedAt!: Micros;
  private readonly notices = new Notices();
  private readonly late = new LateSamples(this.notices);
  private building: Promise<void> | undefined;
  private backlog: (() => void)[] = [];

  constructor(private readonly options: MonitorOptions) {
    this.machine = options.machine;
    this.channels = channelsOf(this.machine);
    this.alarms = new AlarmPanel(this.machine.id, options.onAlarm, options.restored);
    this.begin(options.startedAt);
    this.prepare(options.startedAt);
  }

  take(sample: Sample, arrival: Micros): void {
    this.inTurn(() => this.advance(sample, arrival));
  }

  warn(text: string, now: Micros): void {
    this.notices.post(text, now);
  }

  /** Notices silence, which no sample can. */
  tick(now: Micros): void {
    if (!this.building) this.silence.judge(this.needed(now), now, this.machine.alarms);
  }

  /** Keeps the live values and the alarms, which the next samples judge by the new limits. */
  reconfigure(machine: Machine, now: Micros): void {
    this.channels = channelsOf(machine);
    this.inTurn(() => {
      if (machine.kind !== this.machine.kind) this.alarms.clearAll(this.live.time);
      this.machine = machine;
      this.live.staleAfter = machine.alarms.staleAfter;
      this.watch = kindOf(machine).watch(machine, this.options.surfaces);
      this.prepare(now);
    });
  }

  /** The machine is no longer watched, so nothing is left that could clear its alarms. */
  retire(now: Micros): void {
    this.backlog = [];
    this.alarms.withdrawAll(now);
  }

  /** Resolves once every sample taken so far has been judged. */
  async settled(): Promise<void> {
    while (this.building) await this.building;
  }

  view(now: Micros): MachineView {
    return viewOf({
      machine: this.machine,
      now,
      channels: this.live,
      needed: this.needed(now),
      assessment: this.assess(now),
      alarms: this.alarms.open,
      notices: this.notices.showing(now),
    });
  }

  private begin(now: Micros): void {
    this.watch = kindOf(this.machine).watch(this.machine, this.options.surfaces);
    this.live = new LiveChannels(now, this.machine.alarms.staleAfter);
    this.silence = new SilenceRule(this.alarms.cycle(NO_DATA), this.live);
    this.computedAt = -Infinity;
  }

  private advance(sample: Sample, arrival: Micros): void {
    const fresh = this.live.newPartOf(sample);
    if (!fresh) return this.takeLate(sample, arrival);

    this.late.liveSampleCame();
    this.reportGap(fresh, arrival);
    this.live.take(fresh, arrival);
    this.watch.observe?.(fresh, this.live.readings(arrival));
    this.prepare(arrival);
    this.inTurn(() => this.judge(arrival));
  }

  private takeLate(sample: Sample, arrival: Micros): void {
    const onNewClock = this.late.take(sample, arrival, this.live);
    if (!onNewClock) return;
    // An alarm cannot end on one clock when it began on another.
    this.alarms.clearAll(this.live.projected(arrival));
    this.begin(arrival);
    for (const first of onNewClock) this.take(first, arrival);
  }

  /** A gap shows only when the sample after it arrives. */
  private reportGap({ time, values }: Sample, arrival: Micros): void {
    const resumed = this.needed(arrival).filter((name) => this.live.hasGap(name, time) && name in values);
    if (resumed.length === 0) return;
    this.silence.raise(resumed);
    this.alarms.judge([], time, this.machine.alarms, NO_DATA);
  }

  private judge(now: Micros): void {
    const { time } = this.live;
    const { findings, computed } = this.assess(now);
    this.alarms.judge(findings, time, this.machine.alarms, NO_DATA);
    this.silence.judge(this.needed(now), now, this.machine.alarms);

    if (!this.options.onComputed || time - this.computedAt < COMPUTED_INTERVAL) return;
    const values = computed();
    if (Object.keys(values).length === 0) return;
    this.computedAt = time;
    this.options.onComputed({ time, values });
  }

  private assess(now: Micros): Assessment {
    return this.watch.assess(this.live.readings(now));
  }

  /** A machine that needs no channel in particular is silent when its newest one is. */
  private needed(now: Micros): string[] {
    const needs = this.watch.needs(this.live.readings(now));
    return needs.length > 0 ? needs : [this.live.newest ?? "speed"];
  }

  private prepare(now: Micros): void {
    this.building = this.watch.prepare?.(this.live.readings(now))?.then(() => {
      this.building = undefined;
      for (const step of this.backlog.splice(0)) this.inTurn(step);
    });
  }

  private inTurn(step: () => void): void {
    if (this.building) this.backlog.push(step);
    else step();
  }
}
