import type { Micros } from "../../lib/time";
import { ACTIVITY_CHANNEL, activityCode } from "../../shared/activity";
import { NO_DATA } from "../../shared/alarm-standing";
import { NOT_JUDGED } from "../../shared/rule-names";
import type { AlarmLifeCycle } from "../alarms/life-cycle";
import type { MachineAlarms } from "../alarms/machine-alarms";
import { ZoneClock } from "../alarms/zone-clock";
import type { Channel } from "../machines/channels";
import { Learned } from "../machines/evidence/learned";
import { Judgement } from "../machines/judgement";
import { channelsOf, type Machine } from "../machines/kinds";
import { validRangesOf } from "../machines/valid-ranges";
import { hasRule } from "../machines/watches";
import { isAtRest } from "../machines/zones";
import type { Backlog } from "./backlog";
import { ComputedRow } from "./computed-row";
import { DerivedChannels } from "./derived-channels";
import { heldValuesOf, stillHeld, type HeldValues } from "./held-values";
import { LateSamples } from "./late-samples";
import type { LiveChannel } from "./live-channel";
import type { LiveChannels } from "./live-channels";
import { NeededChannels } from "./needed-channels";
import { NotJudgedRule } from "./not-judged";
import type { Notices } from "./notices";
import type { MonitorOptions } from "./options";
import { Patience } from "./patience";
import { Row } from "./row";
import { dropFaults } from "./sensor-faults";
import { SilenceRule } from "./silence";
import type { Moment } from "./view";

interface MonitorParts {
  live: LiveChannels;
  notices: Notices;
  alarms: MachineAlarms;
  backlog: Backlog;
}

/** The end of a monitor's path: takes each row into the live state, runs the rules, and moves the alarms. */
export class RowJudge {
  machine: Machine;
  learned: Learned;
  readonly computed: ComputedRow | undefined;
  /** That of a row which is in the live state, and whose rules wait for a surface. */
  pendingTime: Micros | undefined;
  private readonly live: LiveChannels;
  private readonly silence: SilenceRule;
  private readonly late: LateSamples;
  private readonly zoneClock: ZoneClock | undefined;
  private readonly patience = new Patience();
  private readonly derivedRow = new Row();
  // These are made afresh for each version of the machine's file.
  private channels!: ReadonlyMap<string, Channel>;
  private judgement!: Judgement;
  private cycles!: AlarmLifeCycle[];
  private derived!: DerivedChannels;
  private needed!: NeededChannels;
  private notJudged: NotJudgedRule | undefined;
  private hasActivity = false;

  constructor(
    private readonly parts: MonitorParts,
    private readonly options: MonitorOptions,
  ) {
    const { live, notices, alarms } = parts;
    this.machine = options.machine;
    this.learned = new Learned(options.learned);
    this.live = live;
    this.silence = new SilenceRule(alarms.cycle(NO_DATA), live, notices);
    this.late = new LateSamples(notices);
    this.computed = options.onComputed && new ComputedRow(options.onComputed);
    this.zoneClock = options.onZone && new ZoneClock(options.onZone);
    live.restart(options.startedAt, stillHeld(options.held ?? {}, this.machine));
    this.equip();
    this.prepareAt(options.startedAt);
  }

  /** The channels that a row may have to wait for. */
  get awaited(): readonly LiveChannel[] {
    return this.needed.awaited;
  }

  noteClock({ arrival }: Row): void {
    if (arrival > this.patience.now) this.patience.now = arrival;
  }

  judge(row: Row): void {
    const { live, judgement } = this;
    if (!live.keepNews(row)) return this.noteLate(row);
    this.late.liveRowCame(row, live);
    this.reportGap(row);
    live.begin(row);
    if (!this.derived.areNone) this.addDerived(row);
    judgement.observe();
    if (this.hasActivity) this.updateActivity(row);
    judgement.prepare();
    if (!judgement.building || !this.waitForSurfaces(judgement.building, row)) this.applyRules(row.arrival);
  }

  tick(now: Micros): void {
    const { backlog } = this.parts;
    this.patience.now = Math.max(this.patience.now, now);
    if (backlog.paused && this.patience.isOverdue(backlog.oldest ?? { arrival: this.live.lastArrival }))
      backlog.resume();
    this.judgeJudging();
    if (backlog.paused) return;
    this.live.refresh(now);
    this.silence.judge(this.needed.required, now);
  }

  lose(sent: string[], now: Micros): void {
    for (const name of this.channels.keys())
      if (this.derived.sentFor([name]).some((source) => sent.includes(source))) this.live.lose(name, now);
  }

  reconfigure(machine: Machine, now: Micros): void {
    if (machine.kind !== this.machine.kind) {
      this.parts.alarms.clearAll(this.live.time);
      this.learned = new Learned();
    }
    const held = this.held();
    const kept = stillHeld(held, machine);
    for (const name of Object.keys(held)) if (!kept.has(name)) this.live.forget(name);
    this.machine = machine;
    this.replaceJudgement(() => this.prepareAt(now));
  }

  close(): void {
    this.judgement.close();
  }

  momentAt(now: Micros): Moment {
    const { machine, live: channels, judgement } = this;
    channels.refresh(now);
    judgement.review();
    judgement.assess();
    const { alarms, notices } = this.parts;
    return {
      machine,
      channels,
      needed: this.needed.required,
      judgement,
      alarms: alarms.open,
      notices: notices.showing(now),
    };
  }

  private held(): HeldValues {
    return heldValuesOf(this.machine, this.live);
  }

  /** The old one is closed last, so that a build which both want goes on. */
  private replaceJudgement(begin: () => void): void {
    const before = this.judgement;
    this.equip();
    begin();
    before.close();
  }

  private equip(): void {
    const { machine, live, learned, options } = this;
    const { alarms, notices } = this.parts;
    this.channels = channelsOf(machine);
    this.hasActivity = this.channels.get(ACTIVITY_CHANNEL)?.states !== undefined;
    live.configure(machine.alarms.staleAfter, validRangesOf(machine));
    if (!this.hasActivity) live.setActivity(undefined);
    this.judgement = new Judgement(machine, {
      readings: live,
      surfaces: options.surfaces,
      learned,
      notify: (subject, notice, how) => notices.post(notice, live.lastArrival, subject, !how?.isInView),
      onFailure: (rules, error) => options.onFailure?.(rules, error),
    });
    this.cycles = this.judgement.findings.map(({ rule }) => alarms.cycle(rule));
    this.derived = new DerivedChannels(machine);
    this.needed = new NeededChannels(this.judgement, this.derived, live);
    this.silence.configure(machine);
    // A check of that name takes its place.
    this.notJudged = Object.hasOwn(machine.checks, NOT_JUDGED)
      ? undefined
      : new NotJudgedRule(alarms.cycle(NOT_JUDGED));
    // Nothing is left that could clear the alarm of a rule that has been removed.
    for (const { rule } of alarms.open) if (!hasRule(machine, rule)) alarms.cycle(rule).withdraw(live.time);
  }

  private prepareAt(now: Micros): void {
    const { judgement, live } = this;
    live.refresh(now);
    judgement.review();
    judgement.prepare();
    if (judgement.building && !this.parts.backlog.isShedding) this.parts.backlog.pauseUntil(judgement.building);
  }

  /** Says whether the row's rules will be run later. */
  private waitForSurfaces(building: Promise<void>, row: Row): boolean {
    const { backlog } = this.parts;
    if (backlog.isShedding || !this.patience.shouldWait(building, row)) {
      this.judgement.goOnWithoutSurfaces();
      return false;
    }
    const { arrival } = row;
    this.pendingTime = row.time;
    backlog.pauseUntil(building);
    backlog.inTurn(() => {
      this.pendingTime = undefined;
      this.live.refresh(arrival);
      this.judgement.review();
      this.judgement.goOnWithoutSurfaces();
      this.applyRules(arrival);
    });
    return true;
  }

  /** It may rest on derived channels, so those that rest on it are worked out again when it changes. */
  private updateActivity(row: Row): void {
    const { activity } = this.judgement;
    if (activity === undefined || !this.live.setActivity(activityCode(activity))) return;
    if (!this.derived.areUsing(ACTIVITY_CHANNEL)) return;
    this.addDerived(row);
    this.judgement.review();
  }

  /** Derived values are stored and judged as if they had come with the row. */
  private addDerived(row: Row): void {
    const { live, derivedRow } = this;
    const sample = row.toSample();
    const derived = this.derived.madeOf(sample, live);
    // A ratio soars just before it has no value, and must not hold there. One that is needed gets a sensor's grace.
    for (const name of this.derived.failedBy(sample, derived)) {
      if (!this.judgement.needs().includes(name)) live.lose(name, row.arrival);
    }
    if (!derived) return;
    this.computed?.add(derived);
    dropFaults(live.fill(derivedRow, derived, row.arrival, false), this.channels, this.parts.notices);
    live.add(derivedRow);
  }

  private noteLate(row: Row): void {
    const { live } = this;
    const derived = this.derived.areNone ? undefined : this.derived.within(row.toSample());
    if (derived) this.computed?.add(derived);
    const onNewClock = this.late.lateRowCame(row, live);
    if (onNewClock) this.restartWith(onNewClock, row.arrival);
  }

  private restartWith(rows: Row[], now: Micros): void {
    const { alarms, backlog } = this.parts;
    // An alarm cannot end on one clock when it began on another.
    alarms.clearAll(this.live.projected(now));
    this.live.restart(now, stillHeld(this.held(), this.machine));
    this.silence.restart();
    this.computed?.restart();
    this.zoneClock?.interrupt();
    this.replaceJudgement(() => rows.forEach((row) => backlog.add(row)));
  }

  /** A gap shows only when the row after it arrives. */
  private reportGap(row: Row): void {
    for (const channel of this.needed.required)
      if (this.live.hasGap(channel, row) && row.indexOf(channel) >= 0) return this.raiseGap(row);
  }

  private raiseGap(row: Row): void {
    const silent = this.needed.required.filter((channel) => this.live.hasGap(channel, row));
    this.silence.raise(silent, row.time, row.arrival);
    this.zoneClock?.interrupt();
    for (const cycle of this.cycles) cycle.hold();
  }

  private applyRules(now: Micros): void {
    const { judgement, live, computed } = this;
    judgement.assess();
    let index = 0;
    for (const { finding, delays } of judgement.slots) {
      const cycle = this.cycles[index++];
      if (!cycle || (cycle.isIdle && !finding.heldPriority)) continue;
      if (finding.isBlind) cycle.hold();
      else cycle.update(finding.heldPriority && finding, Number.isNaN(finding.time) ? live.time : finding.time, delays);
    }
    judgement.learn();
    if (this.silence.judge(this.needed.required, now) && !judgement.isBlind) this.countZone();
    else this.zoneClock?.interrupt();
    if (computed?.begin(live.time)) {
      judgement.record(computed);
      const activity = live.of(ACTIVITY_CHANNEL);
      if (this.hasActivity && activity.isFresh) computed.set(ACTIVITY_CHANNEL, activity.value);
      computed.end();
    }
    if (judgement.failure ?? (judgement.building || !this.notJudged?.isIdle)) this.judgeJudging();
  }

  private judgeJudging(): void {
    const { building, failure } = this.judgement;
    const { now } = this.patience;
    this.notJudged?.judge(building !== undefined, failure, now, this.live.projected(now));
  }

  private countZone(): void {
    const { maxSpeed } = this.machine;
    const { speed, time } = this.live;
    const isStopped = speed.isFresh && maxSpeed !== undefined && isAtRest(speed.value, maxSpeed);
    this.zoneClock?.mark(time, this.judgement.findings, isStopped);
  }
}
