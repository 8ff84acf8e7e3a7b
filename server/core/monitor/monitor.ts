import type { Alarm, Finding } from "../alarms/alarm";
import type { AlarmListener } from "../alarms/change";
import type { Surroundings } from "../alarms/life-cycle";
import { MachineAlarms } from "../alarms/machine-alarms";
import { NO_DATA } from "../../shared/alarm-standing";
import { ZoneClock, type ZoneSpan } from "../alarms/zone-clock";
import { ACTIVITY_CHANNEL, activityCode } from "../../shared/activity";
import { validRangesOf, type Ranges } from "../machines/valid-ranges";
import type { Batch } from "../machines/batch";
import type { Channel, Sample } from "../machines/channels";
import { Learned, type LearnedState } from "../machines/evidence/learned";
import type { Assessment, Notify, Watch } from "../machines/kind";
import { channelsOf, type Machine } from "../machines/kinds";
import type { Surfaces } from "../machines/surfaces";
import { hasRule, watchOf } from "../machines/watches";
import { isAtRest } from "../machines/zones";
import { SECOND, type Micros } from "../../lib/time";
import { verbatim } from "../../shared/messages/catalogue";
import { DerivedChannels } from "./derived-channels";
import { heldValuesOf, stillHeld, type HeldValues } from "./held-values";
import { Interleaver, type Arrival } from "./interleaver";
import { LateSamples } from "./late-samples";
import { LiveChannels } from "./live-channels";
import { Notices } from "./notices";
import { withoutFaults } from "./sensor-faults";
import { SensorHealth } from "./sensor-health";
import { SilenceRule } from "./silence";
import { tileOf, viewOf, type MachineView, type Moment, type Tile } from "./view";
import { WaveformStage, type WaveformOptions } from "./waveforms";

export interface MonitorOptions extends WaveformOptions {
  machine: Machine;
  surfaces: Surfaces;
  startedAt: Micros;
  /** Open alarms from before a restart. */
  restored?: Alarm[];
  held?: HeldValues;
  learned?: LearnedState;
  surroundings?: Surroundings;
  onAlarm: AlarmListener;
  onZone?: (span: ZoneSpan) => void;
  onNotice?: (text: string) => void;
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
  readonly alarms: MachineAlarms;
  machine: Machine;
  learned: Learned;
  private ranges: Ranges;
  private watch!: Watch;
  private derived!: DerivedChannels;
  private live!: LiveChannels;
  private health!: SensorHealth;
  private silence!: SilenceRule;
  private computedAt!: Micros;
  private readonly interleaver = new Interleaver();
  private readonly waveforms: WaveformStage;
  private readonly notices: Notices;
  private readonly late: LateSamples;
  private readonly zoneClock: ZoneClock | undefined;
  private building: Promise<void> | undefined;
  private backlog: (() => void)[] = [];

  constructor(private readonly options: MonitorOptions) {
    this.machine = options.machine;
    this.learned = new Learned(options.learned);
    this.channels = channelsOf(this.machine);
    this.ranges = validRangesOf(this.machine);
    this.notices = new Notices(options.onNotice);
    this.late = new LateSamples(this.notices);
    this.waveforms = new WaveformStage(
      {
        machine: () => this.machine,
        take: (...taken) => this.takeValues(...taken),
        speed: (now) => this.live.readings(now).fresh("speed"),
        notice: (...notice) => this.notices.post(...notice),
      },
      options,
    );
    this.alarms = new MachineAlarms(this.machine.id, options.onAlarm, options.restored, options.surroundings);
    this.zoneClock = options.onZone && new ZoneClock(options.onZone);
    this.begin(options.startedAt, options.held ?? {});
    this.withdrawRemovedRules(options.startedAt);
    this.prepare(options.startedAt);
  }

  /** No row that waits to be judged is older than this. Undefined if none waits. */
  get unjudgedSince(): Micros | undefined {
    if (this.backlog.length === 0) return undefined;
    return this.live.newest === undefined ? Number.MIN_SAFE_INTEGER : this.live.time;
  }

  /** The rows are oldest first. */
  judge(batch: Batch, arrival: Micros, hasWrongClock = false): void {
    for (const sample of batch.samples()) this.judgeSample(sample, arrival, hasWrongClock);
  }

  /** For a sample that may carry a waveform. */
  judgeSample(sample: Sample, arrival: Micros, hasWrongClock = false): void {
    this.waveforms.take(sample, arrival, hasWrongClock);
  }

  /** The sender of these channels is known to be gone. */
  lose(sent: string[], now: Micros): void {
    this.admit(this.interleaver.overdue(Infinity));
    this.inTurn(() => {
      for (const name of this.channels.keys())
        if (this.derived.sentFor([name]).some((source) => sent.includes(source))) this.live.lose(name, now);
    });
    this.tick(now);
  }

  warn(text: string, now: Micros): void {
    this.notices.post(verbatim(text), now, text);
  }

  /** Notices silence, which no sample can. */
  tick(now: Micros): void {
    this.waveforms.releaseOverdue(now);
    this.admit(this.interleaver.overdue(now));
    if (!this.building) this.silence.judge(this.needed(now), now);
  }

  /** Keeps the live values and the alarms, which the next samples judge by the new limits. */
  reconfigure(machine: Machine, now: Micros): void {
    this.channels = channelsOf(machine);
    this.inTurn(() => {
      if (machine.kind !== this.machine.kind) {
        this.alarms.clearAll(this.live.time);
        this.learned = new Learned();
      }
      const held = this.held();
      const kept = stillHeld(held, machine);
      for (const name of Object.keys(held)) if (!kept.has(name)) this.live.forget(name);
      this.machine = machine;
      this.ranges = validRangesOf(machine);
      this.health.reconfigure(machine);
      this.live.staleAfter = machine.alarms.staleAfter;
      this.equip();
      this.withdrawRemovedRules(this.live.time);
      this.prepare(now);
    });
  }

  /** The machine is no longer watched, so nothing is left that could clear its alarms. */
  retire(now: Micros): void {
    this.backlog = [];
    this.waveforms.retire();
    this.alarms.withdrawAll(now);
  }

  /** Resolves once every sample taken so far has been judged. */
  async flush(): Promise<void> {
    while (this.building ?? this.waveforms.working) await (this.building ?? this.waveforms.working);
  }

  held(): HeldValues {
    return heldValuesOf(this.machine, this.live.readings(this.live.lastArrival));
  }

  view(now: Micros): MachineView {
    return viewOf(this.momentAt(now));
  }

  tile(now: Micros): Tile {
    return tileOf(this.momentAt(now));
  }

  private momentAt(now: Micros): Moment {
    return {
      machine: this.machine,
      now,
      channels: this.live,
      health: this.health,
      needed: this.needed(now),
      assessment: this.assess(now),
      alarms: this.alarms.open,
      notices: this.notices.showing(now),
    };
  }

  private begin(now: Micros, held: HeldValues): void {
    this.live = new LiveChannels(now, this.machine.alarms.staleAfter, stillHeld(held, this.machine));
    this.health = new SensorHealth(this.machine);
    this.silence = new SilenceRule(this.alarms.cycle(NO_DATA), this.live, () => this.machine, this.notices);
    this.equip();
    this.computedAt = -Infinity;
    this.zoneClock?.interrupt();
  }

  private equip(): void {
    const { machine, live } = this;
    const notify: Notify = (subject, notice, how) =>
      this.notices.post(notice, live.lastArrival, subject, !how?.isInView);
    this.watch = watchOf(machine, { surfaces: this.options.surfaces, notify }, this.learned);
    this.derived = new DerivedChannels(machine);
    if (!channelsOf(machine).get(ACTIVITY_CHANNEL)?.states) live.activity = undefined;
  }

  /** Nothing is left that could clear their alarms. */
  private withdrawRemovedRules(time: Micros): void {
    for (const { rule } of this.alarms.open) {
      if (!hasRule(this.machine, rule)) this.alarms.cycle(rule).withdraw(time);
    }
  }

  private takeValues(sample: Sample, arrival: Micros, hasWrongClock = false): void {
    const sound = this.soundPartOf(sample, arrival, hasWrongClock);
    if (Object.keys(sound.values).length === 0) return;
    // Short of the time after which the wait itself would look like silence.
    const longestWait = this.machine.alarms.staleAfter / 2;
    const awaited = this.derived.sentFor(this.watch.needs(this.live.readings(arrival)));
    this.admit(this.interleaver.add({ sample: sound, arrival }, awaited, longestWait));
  }

  private soundPartOf(sample: Sample, arrival: Micros, hasWrongClock = false): Sample {
    const sound = withoutFaults(sample, this.ranges, this.channels, (name, notice) =>
      this.notices.post(notice, arrival, `fault in ${name}`),
    );
    this.health.noteFaults(sample, sound, hasWrongClock);
    return sound;
  }

  private admit(arrivals: Arrival[]): void {
    for (const { sample, arrival } of arrivals) this.inTurn(() => this.advance(sample, arrival));
  }

  private advance(sample: Sample, arrival: Micros): void {
    const fresh = this.live.newPartOf(sample);
    if (!fresh) return this.takeLate(sample, arrival);

    this.late.liveSampleCame(fresh, arrival, this.live);
    this.reportGap(fresh, arrival);
    this.live.take(fresh, arrival);
    this.health.observe(fresh);
    const whole = this.derived.areNone ? fresh : this.withDerived(fresh, arrival);
    this.watch.observe?.(whole, this.live.readings(arrival));
    this.followActivity(fresh, arrival);
    this.prepare(arrival);
    this.inTurn(() => this.applyRules(arrival));
  }

  /** It may rest on derived channels, so those that rest on it are worked out again when it changes. */
  private followActivity(sample: Sample, arrival: Micros): void {
    const { live } = this;
    const activity = this.channels.get(ACTIVITY_CHANNEL)?.states && this.watch.activity?.(live.readings(arrival));
    if (activity === undefined || activityCode(activity) === live.activity) return;
    live.activity = activityCode(activity);
    if (this.derived.areUsing(ACTIVITY_CHANNEL)) this.withDerived(sample, arrival);
  }

  /** Derived values are stored and judged as if they had come with the sample. */
  private withDerived(sample: Sample, arrival: Micros): Sample {
    const readings = this.live.readings(arrival);
    const derived = this.derived.following(sample, readings);
    // A ratio soars just before it has no value, and must not hold there. One that is needed gets a sensor's grace.
    for (const name of this.derived.failedBy(sample, derived)) {
      if (!this.watch.needs(readings).includes(name)) this.live.lose(name, arrival);
    }
    if (!derived) return sample;
    this.options.onComputed?.(derived);
    const sound = this.soundPartOf(derived, arrival);
    this.live.take(sound, arrival);
    return { time: sample.time, values: { ...sample.values, ...sound.values } };
  }

  private takeLate(sample: Sample, arrival: Micros): void {
    const derived = this.derived.within(sample);
    if (derived) this.options.onComputed?.(derived);
    const onNewClock = this.late.take(sample, arrival, this.live);
    if (!onNewClock) return;
    // An alarm cannot end on one clock when it began on another.
    this.alarms.clearAll(this.live.projected(arrival));
    this.begin(arrival, this.held());
    this.admit(onNewClock.map((first) => ({ sample: first, arrival })));
  }

  /** A gap shows only when the sample after it arrives. */
  private reportGap({ time, values }: Sample, arrival: Micros): void {
    const needed = this.needed(arrival);
    if (!needed.some((name) => this.live.hasGap(name, time) && name in values)) return;
    this.silence.raise(
      needed.filter((name) => this.live.hasGap(name, time)),
      time,
      arrival,
    );
    this.zoneClock?.interrupt();
    this.alarms.judge([], time, this.machine.alarms, NO_DATA);
  }

  private applyRules(now: Micros): void {
    const { time } = this.live;
    const { findings, computed, isBlind, learn } = this.assess(now);
    learn?.(time);
    this.alarms.judge(findings, time, this.machine.alarms, NO_DATA);
    const hasData = this.silence.judge(this.needed(now), now);
    if (hasData && !isBlind) this.countZone(findings, now);
    else this.zoneClock?.interrupt();

    if (!this.options.onComputed || time - this.computedAt < COMPUTED_INTERVAL) return;
    const values = computed();
    if (this.live.activity !== undefined && this.live.readings(now).fresh(ACTIVITY_CHANNEL) !== undefined)
      values[ACTIVITY_CHANNEL] = this.live.activity;
    if (Object.keys(values).length === 0) return;
    this.computedAt = time;
    this.options.onComputed({ time, values });
  }

  private countZone(findings: Finding[], now: Micros): void {
    const { maxSpeed } = this.machine;
    const rpm = this.live.readings(now).fresh("speed");
    this.zoneClock?.mark(
      this.live.time,
      findings,
      rpm !== undefined && maxSpeed !== undefined && isAtRest(rpm, maxSpeed),
    );
  }

  private assess(now: Micros): Assessment {
    return this.watch.assess(this.live.readings(now));
  }

  /** A machine that needs no channel in particular is silent when its newest one is. */
  private needed(now: Micros): string[] {
    const needs = this.watch.needs(this.live.readings(now));
    return this.derived.withSources(needs.length > 0 ? needs : [this.live.newest ?? "speed"]);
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
