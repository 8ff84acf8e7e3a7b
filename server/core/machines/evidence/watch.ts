import { MINUTE, SECOND, type Micros } from "../../../lib/time";
import { activitiesOf, isWorking } from "../../../shared/activity";
import { messageOf } from "../../../shared/messages/catalogue";
import { DelayedSwitch } from "../../alarms/delayed-switch";
import { USUAL_VIBRATION_SERIES } from "../channels";
import type { Finding, FoundZone, Rule } from "../finding";
import type { Machine } from "../kinds";
import type { LimitsView } from "../limits-view";
import type { Reading, Readings } from "../readings";
import type { ModelWatch, Recorder, Watch } from "../watch";
import { isStill } from "../zones";
import type { Learned } from "./learned";
import { zoneKeyOf } from "./schema";
import { limitAt, ShakingRule, type Levels } from "./shaking";
import { UsualVibration } from "./usual-vibration";

/** A single jolt confirms nothing. */
const FELT_DELAYS = { raiseAfter: 2 * SECOND, clearAfter: 5 * SECOND };
/** A reading stands for the time since the one before it, unless that is a gap. */
const LONGEST_INTERVAL: Micros = MINUTE;
/** With no depth to tell holes by, a stop of this long is taken as a move to the next, or a change of blade. */
const PAUSE: Micros = MINUTE;

/** Holds what a machine's model says against how the machine shakes. */
export class EvidenceWatch implements Watch {
  readonly rules: Rule[];
  private readonly levels: Levels = { vibration: NaN, usual: NaN };
  private readonly vibration: Reading;
  private readonly speed: Reading;
  private readonly hasActivities: boolean;
  private readonly felt = new DelayedSwitch(false);
  /** The keys of the zones that the file has made notices. */
  private readonly notices: Set<string>;
  /** As the model found them, before they were weighed: whether any rule was not clear, and the zones that it is in. */
  private isNearLimit = false;
  private zones: FoundZone[] | undefined;
  private lastTime: Micros = NaN;
  private lastTurning: Micros = NaN;
  private holes: number | undefined;
  private beforeGuess: UsualVibration | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly readings: Readings,
    private readonly model: ModelWatch,
    private readonly learned: Learned,
  ) {
    this.rules = machine.vibration ? [] : [new ShakingRule(machine, this.levels, model)];
    this.vibration = readings.of("vibration");
    this.hasActivities = activitiesOf(machine.kind) !== undefined;
    this.speed = readings.of("speed");
    this.notices = new Set(machine.unfeltZones.map(zoneKeyOf));
    learned.forgiveAllBut(this.notices);
  }

  assess(): void {
    const { isFresh, value } = this.vibration;
    // A machine at work is never quite still, so 0 is a sensor that is not connected.
    this.levels.vibration = isFresh && (value > 0 || !this.isAtWork()) ? value : NaN;
    this.levels.usual = this.usual();
  }

  /** Gives each of the model's zones its evidence, which may raise it or make it a notice. */
  weigh(slots: readonly { finding: Finding }[]): void {
    this.isNearLimit = false;
    this.zones = undefined;
    for (const { finding } of slots) {
      if (!finding.heldPriority) continue;
      this.isNearLimit = true;
      if (!finding.zone) continue;
      if (finding.priority) (this.zones ??= []).push(finding.zone);
      this.weighZone(finding, finding.zone);
    }
  }

  learn(): void {
    this.reviewGuess();
    const { learned, felt } = this;
    const { time } = this.readings;
    const interval = time - this.lastTime;
    const seconds = interval <= LONGEST_INTERVAL ? interval / SECOND : 0;
    this.lastTime = time;
    this.countPieces();
    const { vibration } = this.levels;
    if (Number.isNaN(vibration)) return felt.set(false);

    const usual = this.usual();
    const isRaised = this.isRaised(vibration, usual);
    if (isRaised || !felt.isIdle) felt.update(isRaised, time, FELT_DELAYS);
    const isAtWork = this.isAtWork();
    if (this.zones && !Number.isNaN(usual)) {
      for (const { id, name } of this.zones) {
        if (felt.isOn && isRaised) learned.noteFelt(id, name, this.notices.has(zoneKeyOf(id)));
        else if (isAtWork && !isRaised) learned.noteUnfelt(id, name, vibration, seconds);
      }
    }
    // Shaking that goes on must not become the usual, and so end its own alarm.
    const isShaking = vibration >= limitAt(this.machine.thresholds.shaking, usual);
    if (isAtWork && !this.isNearLimit && !this.model.isBlind && !isShaking) learned.usual.add(vibration, seconds);
  }

  record(recorder: Recorder): void {
    if (this.isMeasured) recorder.set(USUAL_VIBRATION_SERIES, this.levels.usual);
  }

  limitsView(): Partial<LimitsView> {
    const { machine, learned } = this;
    const { usual, vibration } = this.levels;
    if (Number.isNaN(usual)) return {};
    const { unfeltAfter, unfeltOver, usualVibration } = machine.thresholds;
    const note = messageOf(usualVibration === undefined ? "note.learned" : "note.from-file");
    const isBlind = Number.isNaN(vibration) && !machine.vibration;
    return {
      unfelt: learned.zones
        .filter(
          ({ zone, seconds, pieces }) =>
            seconds >= unfeltAfter && pieces >= unfeltOver && !this.notices.has(zoneKeyOf(zone)),
        )
        .map(({ zone, name, seconds, pieces, vibration }) => ({ zone, name, seconds, pieces, vibration, usual })),
      basis: learned.zones.filter(({ wasFelt }) => wasFelt).map(({ name }) => messageOf("zone.felt-again", { name })),
      figures: [{ name: "usualVibration", label: "Usual vibration", value: usual, unit: "mm/s", note }],
      blind: isBlind ? [{ rule: "vibration", why: messageOf("vibration.blind.evidence") }] : [],
    };
  }

  private get isMeasured(): boolean {
    return !Number.isNaN(this.levels.vibration + this.levels.usual);
  }

  private usual(): number {
    const { usualVibration, usualAfter } = this.machine.thresholds;
    return usualVibration ?? this.learned.usual.after(usualAfter);
  }

  /** A machine of a kind that tells no activities is at work while it turns. */
  private isAtWork(): boolean {
    if (this.hasActivities) return isWorking(this.model.activity);
    return this.speed.isFresh && !isStill(this.machine, this.speed.value);
  }

  private isRaised(vibration: number, usual: number): boolean {
    return vibration >= limitAt(this.machine.thresholds.confirmed, usual);
  }

  private weighZone(finding: Finding, zone: FoundZone): void {
    const { vibration, usual } = this.levels;
    finding.evidence = "model";
    if (!this.isMeasured) return;
    if (this.felt.isOn) {
      finding.evidence = "confirmed";
      finding.remark = messageOf("vibration.felt", { vibration, usual });
      if (zone.risesIfFelt) finding.set(finding.priority && "high", "high");
      return;
    }
    // An idle blade is quiet even on its critical speed, so that shows nothing.
    if (isWorking(this.model.activity) && !this.isRaised(vibration, usual)) finding.evidence = "not-felt";
    if (this.notices.size > 0 && this.notices.has(zoneKeyOf(zone.id)) && !this.learned.wasFelt(zone.id))
      finding.makeNotice(messageOf("zone.is-notice"));
  }

  /** The vibration of a saw that turns out to have been idling must not stay its usual. */
  private reviewGuess(): void {
    const { learned, beforeGuess } = this;
    const { guess } = this.model;
    if (guess === "wrong" && beforeGuess) learned.usual = beforeGuess;
    this.beforeGuess = guess === "open" ? (beforeGuess ?? new UsualVibration(learned.usual.levels)) : undefined;
  }

  private countPieces(): void {
    const { activity, holes, isBlind } = this.model;
    if (isBlind || activity === undefined || activity === "stopped") return;
    const { time } = this.readings;
    const isNext = holes === undefined ? time - this.lastTurning >= PAUSE : holes > (this.holes ?? holes);
    if (isNext) this.learned.nextPiece();
    this.lastTurning = time;
    this.holes = holes;
  }
}
