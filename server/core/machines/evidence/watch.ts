import type { Condition, Evidence } from "../../alarms/alarm";
import { DelayedSwitch } from "../../alarms/delayed-switch";
import { MINUTE, SECOND, type Micros } from "../../../lib/time";
import { isWorking } from "../../../shared/activity";
import { USUAL_VIBRATION_SERIES } from "../channels";
import { asNotice, withFindings, type Assessment, type Readings, type RuleFinding, type Watch } from "../kind";
import type { Machine } from "../kinds";
import type { LimitsView } from "../limits-view";
import { isStill } from "../zones";
import { messageOf, sentences } from "../../../shared/messages/catalogue";
import type { Learned } from "./learned";
import { zoneKeyOf } from "./schema";
import { limitAt, shakingRule } from "./shaking";
import { UsualVibration } from "./usual-vibration";

/** A single jolt confirms nothing. */
const FELT_DELAYS = { raiseAfter: 2 * SECOND, clearAfter: 5 * SECOND };
/** A reading stands for the time since the one before it, unless that is a gap. */
const LONGEST_INTERVAL: Micros = MINUTE;
/** With no depth to tell holes by, a stop of this long is taken as a move to the next, or a change of blade. */
const PAUSE: Micros = MINUTE;

/** Holds what a machine's model says against how the machine shakes. */
export function withEvidence(model: Watch, machine: Machine, learned: Learned): Watch {
  const weigher = new EvidenceWeigher(machine, learned);
  return { ...model, assess: (readings) => weigher.weigh(model.assess(readings), readings) };
}

class EvidenceWeigher {
  private readonly felt = new DelayedSwitch(false);
  /** The keys of the zones that the file has made notices. */
  private readonly notices: Set<string>;
  private lastTime: Micros | undefined;
  private lastTurning: Micros | undefined;
  private holes: number | undefined;
  private beforeGuess: UsualVibration | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly learned: Learned,
  ) {
    this.notices = new Set(machine.unfeltZones.map(zoneKeyOf));
    learned.forgiveAllBut(this.notices);
  }

  weigh(assessment: Assessment, readings: Readings): Assessment {
    const { usual, machine } = this;
    const reading = readings.fresh("vibration");
    // A machine at work is never quite still, so 0 is a sensor that is not connected.
    const vibration =
      reading !== undefined && (reading > 0 || !this.isAtWork(assessment, readings)) ? reading : undefined;
    const findings = assessment.findings.map((finding) => this.weighed(finding, assessment, vibration));
    if (!machine.vibration && usual === undefined) findings.push({ rule: "vibration", condition: null });
    else if (!machine.vibration && usual !== undefined && vibration !== undefined)
      findings.push(shakingRule(machine, vibration, usual, assessment.activity === "stopped"));

    const weighed = withFindings(assessment, findings);
    weighed.learn = (time) => this.learn(time, assessment, readings, vibration);
    weighed.computed = () => {
      const values = assessment.computed();
      if (usual !== undefined && vibration !== undefined) values[USUAL_VIBRATION_SERIES] = usual;
      return values;
    };
    weighed.limitsView = () => this.limitsViewOf(assessment.limitsView(), vibration);
    return weighed;
  }

  private get usual(): number | undefined {
    const { usualVibration, usualAfter } = this.machine.thresholds;
    return usualVibration ?? this.learned.usual.after(usualAfter);
  }

  /** A machine with no model is at work while it turns. */
  private isAtWork({ activity }: Assessment, readings: Readings): boolean {
    if (this.machine.kind !== "generic") return isWorking(activity);
    const rpm = readings.fresh("speed");
    return rpm !== undefined && !isStill(this.machine, rpm);
  }

  private weighed(finding: RuleFinding, { activity }: Assessment, vibration: number | undefined): RuleFinding {
    const { condition, zone } = finding;
    if (!condition || !zone) return finding;
    const { usual } = this;
    const given = (evidence: Evidence, changes?: Partial<Condition>): RuleFinding => {
      const {
        priority = condition.priority,
        heldPriority = condition.heldPriority,
        explain = condition.explain,
      } = changes ?? {};
      return { rule: finding.rule, zone, condition: { priority, heldPriority, evidence, explain } };
    };
    if (usual === undefined || vibration === undefined) return given("model");
    if (this.felt.isOn) {
      const explain: Condition["explain"] = () => {
        const { message, advice } = condition.explain();
        return { message: sentences(message, messageOf("vibration.felt", { vibration, usual })), advice };
      };
      const risen = { priority: condition.priority && "high", heldPriority: "high" } as const;
      return given("confirmed", { explain, ...(zone.risesIfFelt && risen) });
    }
    // An idle blade is quiet even on its critical speed, so that shows nothing.
    const isUnfelt = isWorking(activity) && !this.isRaised(vibration, usual);
    const weighed = given(isUnfelt ? "not-felt" : "model");
    if (!this.notices.has(zoneKeyOf(zone.id)) || this.learned.wasFelt(zone.id)) return weighed;
    return asNotice(weighed, messageOf("zone.is-notice"));
  }

  private isRaised(vibration: number, usual: number): boolean {
    return vibration >= limitAt(this.machine.thresholds.confirmed, usual);
  }

  private learn(time: Micros, assessment: Assessment, readings: Readings, vibration: number | undefined): void {
    this.followGuess(assessment);
    const { usual, learned, felt } = this;
    const interval = time - (this.lastTime ?? time);
    const seconds = interval > LONGEST_INTERVAL ? 0 : interval / SECOND;
    this.lastTime = time;
    this.countPieces(time, assessment);
    if (vibration === undefined) return felt.set(false);

    const isRaised = usual !== undefined && this.isRaised(vibration, usual);
    felt.update(isRaised, time, FELT_DELAYS);
    const isAtWork = this.isAtWork(assessment, readings);
    const held = assessment.findings.filter(({ condition }) => condition !== null);
    for (const { zone, condition } of usual === undefined ? [] : held) {
      if (!zone || !condition?.priority) continue;
      if (felt.isOn && isRaised) learned.noteFelt(zone.id, zone.name, this.notices.has(zoneKeyOf(zone.id)));
      else if (isAtWork && !isRaised) learned.noteUnfelt(zone.id, zone.name, vibration, seconds);
    }
    // Shaking that goes on must not become the usual, and so end its own alarm.
    const isShaking = vibration >= limitAt(this.machine.thresholds.shaking, usual ?? Infinity);
    if (isAtWork && held.length === 0 && !assessment.isBlind && !isShaking) learned.usual.add(vibration, seconds);
  }

  /** The vibration of a saw that turns out to have been idling must not stay its usual. */
  private followGuess({ guess }: Assessment): void {
    const { learned, beforeGuess } = this;
    if (guess === "wrong" && beforeGuess) learned.usual = beforeGuess;
    this.beforeGuess = guess === "open" ? (beforeGuess ?? new UsualVibration(learned.usual.levels)) : undefined;
  }

  private countPieces(time: Micros, { activity, holes }: Assessment): void {
    if (activity === undefined || activity === "stopped") return;
    const isNext = holes === undefined ? time - (this.lastTurning ?? time) >= PAUSE : holes > (this.holes ?? holes);
    if (isNext) this.learned.nextPiece();
    this.lastTurning = time;
    this.holes = holes;
  }

  private limitsViewOf(limitsView: LimitsView, vibration: number | undefined): LimitsView {
    const { usual, machine, learned } = this;
    if (usual === undefined) return limitsView;
    const { unfeltAfter, unfeltOver, usualVibration } = machine.thresholds;
    const unfelt = learned.zones
      .filter(
        ({ zone, seconds, pieces }) =>
          seconds >= unfeltAfter && pieces >= unfeltOver && !this.notices.has(zoneKeyOf(zone)),
      )
      .map(({ zone, name, seconds, pieces, vibration }) => ({ zone, name, seconds, pieces, vibration, usual }));
    const feltAgain = learned.zones
      .filter(({ wasFelt }) => wasFelt)
      .map(({ name }) => messageOf("zone.felt-again", { name }));
    const note = messageOf(usualVibration === undefined ? "note.learned" : "note.from-file");
    const why = messageOf("vibration.blind.evidence");
    return {
      ...limitsView,
      unfelt,
      basis: [...limitsView.basis, ...feltAgain],
      figures: [
        ...limitsView.figures,
        { name: "usualVibration", label: "Usual vibration", value: usual, unit: "mm/s", note },
      ],
      blind:
        vibration === undefined && !machine.vibration
          ? [...limitsView.blind, { rule: "vibration", why }]
          : limitsView.blind,
    };
  }
}
