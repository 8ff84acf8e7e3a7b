import type { Mode } from "../../../shared/display";
import { messageOf } from "../../../shared/messages/catalogue";
import type { StringState } from "../../../shared/messages/english/drill";
import type { Message } from "../../../shared/messages/message";
import type { Explanation } from "../../alarms/alarm";
import { fromRpm, toHertz, type RadiansPerSecond } from "../../physics/si";
import { knownCause, type Finding, type FoundZone, type Rule } from "../finding";
import type { CriticalZone, ParametricZone } from "../limits-view";
import type { Setting } from "../stability";
import { isAtRest, worseOf, zoneAt, zoneName } from "../zones";
import { isBowed, isNearCritical, PARAMETRIC_NEARNESS, STICK_SLIP_LIMITS } from "./limits";
import type { LoadedString } from "./loaded-string";
import { pumpedName, type Resonance } from "./pumping";
import { adviceFor, stickSlipAdvice, type Work } from "./recommendations";
import type { StickSlip } from "./stick-slip-meter";

/** A string and how it is being run. The load is its feed, averaged over a turn. */
export interface OperatingPoint extends Setting {
  string: LoadedString;
  work?: Work;
}

/** What a rig's rules go by. */
export interface Situation {
  /** Undefined while the string's limits are not known. */
  readonly point: OperatingPoint | undefined;
  readonly knowsSpeed: boolean;
  readonly knowsFeed: boolean;
  /** The bit is not held, so the model does not apply. */
  readonly isOffBottom: boolean;
  /** The bit is being lifted, or set down with a feed that will be clear. */
  readonly isPassing: boolean;
  /** The speed is on its way somewhere. The hole plan itself sends the driller across zones. */
  readonly isCrossing: boolean;
  readonly stickSlip: StickSlip | undefined;
}

export const drillRules = (situation: Situation, deadband: number): Rule[] =>
  [BucklingRule, CriticalSpeedRule, ParametricRule, HammerRule, StickSlipRule].map(
    (Kind) => new Kind(situation, deadband),
  );

export const isTurning = ({ rpm, string }: OperatingPoint): boolean => !isAtRest(rpm, string.maxSpeed);

abstract class DrillRule implements Rule {
  abstract readonly name: string;

  constructor(
    protected readonly situation: Situation,
    protected readonly deadband: number,
  ) {}

  judge(finding: Finding): void {
    const { situation } = this;
    if (!situation.point) return;
    if (situation.isOffBottom) return finding.setClear();
    this.judgeAt(situation.point, finding);
    if (finding.priority && (situation.isPassing || (finding.zone && situation.isCrossing))) finding.markAsPassing();
  }

  explain(): Explanation {
    const point = knownCause(this.situation.point);
    return { message: this.messageAt(point), advice: this.adviceAt(point) };
  }

  protected abstract judgeAt(point: OperatingPoint, finding: Finding): void;

  protected abstract messageAt(point: OperatingPoint): Message;

  /** The nearest safe setting. */
  protected adviceAt(point: OperatingPoint): Message {
    return adviceFor(point.string, point, point.work);
  }

  /** False for a string at rest, which is clear, and for one whose speed or feed is not known. */
  protected isKnownToTurn(point: OperatingPoint, finding: Finding): boolean {
    if (!this.situation.knowsSpeed) return false;
    if (isTurning(point)) return this.situation.knowsFeed;
    finding.setClear();
    return false;
  }
}

class BucklingRule extends DrillRule {
  readonly name = "buckling";

  protected judgeAt({ string, load: feed }: OperatingPoint, finding: Finding): void {
    if (!this.situation.knowsFeed) return;
    const held = string.bucklingAt(feed, this.deadband);
    finding.set(held && string.bucklingAt(feed, 0), held);
  }

  protected messageAt({ string: { bucklingFeed, rods, bending }, load: feed }: OperatingPoint): Message {
    return messageOf("drill.buckling", { feed, bucklingFeed, rods, aboveDeck: bending.decked?.aboveDeck?.length });
  }
}

class CriticalSpeedRule extends DrillRule {
  readonly name = "critical-speed";
  private cause: CriticalZone | undefined;

  protected judgeAt(point: OperatingPoint, finding: Finding): void {
    if (!this.isKnownToTurn(point, finding)) return;
    const { string, rpm } = point;
    if (!isNearCritical(string.modesAt(point.load), point, this.deadband)) return finding.setClear();
    const zones = string.criticalZonesAt(point);
    const zone = (this.cause = finding.setByCause(zoneAt(zones, rpm), zoneAt(zones, rpm, this.deadband)));
    finding.zone = zone && {
      id: { rule: zone.kind, mode: zone.mode, rods: string.rods, place: zone.place },
      name: messageOf("zone.on-rods", { name: zoneName(zone), rods: string.rods }),
      risesIfFelt: zone.place === "in-hole",
    };
  }

  protected messageAt(point: OperatingPoint): Message {
    const zone = knownCause(this.cause);
    return messageOf("drill.critical-speed", {
      rpm: point.rpm,
      criticalRpm: zone.criticalRpm,
      ...stateOf(point, zone),
    });
  }
}

type Pumped = ParametricZone | Resonance;

class ParametricRule extends DrillRule {
  readonly name = "parametric";
  private cause: Pumped | undefined;

  protected judgeAt(point: OperatingPoint, finding: Finding): void {
    if (!this.isKnownToTurn(point, finding)) return;
    const held = worstPumpedAt(point, this.deadband);
    this.cause = finding.setByCause(held && worstPumpedAt(point, 0), held);
    finding.zone = this.cause && pumpedZoneOf(this.cause, point);
  }

  protected messageAt(point: OperatingPoint): Message {
    const [cause, { string, rpm, load: feed }] = [knownCause(this.cause), point];
    return messageOf("drill.parametric", {
      rpm,
      by: "order" in cause ? cause.order : cause.source,
      hertz: toHertz(pulsingOf(cause, rpm)),
      ...string.amplitudeAt(pulsingOf(cause, rpm), feed),
      region: cause.region,
      isInside: isInside(cause, rpm),
      ...stateOf(point, cause),
    });
  }
}

function worstPumpedAt(point: OperatingPoint, slack: number): Pumped | undefined {
  const zones = point.string.parametricZonesAt(point, slack);
  let worst: Pumped | undefined = zones.length === 0 ? undefined : zoneAt(zones, point.rpm, slack);
  for (const resonance of point.string.resonancesAt(point, slack)) worst = worseOf<Pumped>(worst, resonance);
  return worst;
}

const pulsingOf = (cause: Pumped, rpm: number): RadiansPerSecond =>
  "order" in cause ? cause.order * fromRpm(rpm) : cause.frequency;

function pumpedZoneOf(cause: Pumped, { string, rpm, load: feed }: OperatingPoint): FoundZone {
  const { mode, place, region } = cause;
  const isGuess = string.conditions.pulsation.isDefault && !string.amplitudeAt(pulsingOf(cause, rpm), feed).isMeasured;
  const [name, by] =
    "order" in cause
      ? [zoneName(cause), { order: cause.order }]
      : [pumpedName(cause.source, cause), { source: cause.source }];
  return {
    id: { rule: "parametric", mode, rods: string.rods, place, region, ...by },
    name: messageOf("zone.on-rods", { name, rods: string.rods }),
    risesIfFelt: place === "in-hole" && !isGuess,
  };
}

/** In the region itself, and not only in the margin around it. */
function isInside(cause: Pumped, rpm: number): boolean {
  const [from, now, to] =
    "order" in cause ? [cause.fromRpm, rpm, cause.toRpm] : [cause.from, cause.frequency, cause.to];
  const margin = PARAMETRIC_NEARNESS[cause.priority];
  return now > from / (1 - margin) && now < to / (1 + margin);
}

class HammerRule extends DrillRule {
  readonly name = "hammer";

  protected judgeAt(point: OperatingPoint, finding: Finding): void {
    if (!this.isKnownToTurn(point, finding)) return;
    const { string, load: feed } = point;
    if (string.isHammerSlow(feed, this.deadband)) finding.set(string.isHammerSlow(feed, 0) ? "medium" : null, "medium");
    else finding.setClear();
  }

  protected messageAt(point: OperatingPoint): Message {
    return messageOf("drill.hammer", {
      hammerHz: toHertz(point.string.conditions.hammerRate ?? 0),
      stringHz: toHertz(point.string.slowestBendingAt(point.load)),
      ...stateOf(point, { mode: 1 }),
    });
  }

  protected override adviceAt({ string, load: feed }: OperatingPoint): Message {
    const hertz = Math.ceil(10 * toHertz(string.slowestBendingAt(feed)) * (1 + this.deadband)) / 10;
    return messageOf("advice.hammer", { hertz });
  }
}

class StickSlipRule extends DrillRule {
  readonly name = "stick-slip";

  protected judgeAt(point: OperatingPoint, finding: Finding): void {
    const { knowsSpeed, stickSlip } = this.situation;
    if (knowsSpeed && !isTurning(point)) finding.setClear();
    else if (stickSlip) finding.setByLimits(stickSlip.index, STICK_SLIP_LIMITS, this.deadband);
  }

  protected messageAt({ rpm, load: feed }: OperatingPoint): Message {
    return messageOf("drill.stick-slip", { ...knownCause(this.situation.stickSlip), rpm, feed });
  }

  protected override adviceAt(point: OperatingPoint): Message {
    return stickSlipAdvice(point.string, point, point.work);
  }
}

function stateOf({ string, load: feed }: OperatingPoint, { mode, place }: Mode): StringState {
  const depth = string.bending.decked && string.conditions.depth;
  return { mode, place, rods: string.rods, depth, feed, isBowed: isBowed(string.modesAt(feed)) };
}
