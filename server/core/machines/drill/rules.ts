import type { Explanation, Priority } from "../../alarms/alarm";
import { fromRpm, toHertz, type RadiansPerSecond } from "../../physics/si";
import type { Mode } from "../../../shared/display";
import type { RuleFinding } from "../kind";
import type { ParametricZone } from "../limits-view";
import type { Setting } from "../stability";
import { conditionOf, isAtRest, levelOf, worseOf, zoneAt, zoneName } from "../zones";
import type { StringState } from "../../../shared/messages/english/drill";
import { messageOf } from "../../../shared/messages/catalogue";
import type { Message } from "../../../shared/messages/message";
import { isBowed, PARAMETRIC_NEARNESS, STICK_SLIP_LIMITS } from "./limits";
import { pumpedName, type LoadedString, type Resonance } from "./loaded-string";
import type { StickSlip } from "./stick-slip-meter";
import { adviceFor, stickSlipAdvice, type Work } from "./recommendations";

/** A string and how it is being run. The load is its feed, averaged over a turn. */
export interface OperatingPoint extends Setting {
  string: LoadedString;
  work?: Work;
}

export function bucklingRule(point: OperatingPoint): RuleFinding {
  const { string, load: feed } = point;
  const find = (slack: number): { priority: Priority } | undefined => string.bucklingAt(feed, slack);
  return ruleOf("buckling", point, find, () => {
    const { bucklingFeed, rods, bending } = string;
    return messageOf("drill.buckling", { feed, bucklingFeed, rods, aboveDeck: bending.decked?.aboveDeck?.length });
  });
}

export function criticalSpeedRule(point: OperatingPoint): RuleFinding {
  const { string, rpm } = point;
  const zones = isTurning(point) ? string.criticalZonesAt(point) : [];
  return ruleOf(
    "critical-speed",
    point,
    (slack) => zoneAt(zones, rpm, slack),
    (zone) => messageOf("drill.critical-speed", { rpm, criticalRpm: zone.criticalRpm, ...stateOf(point, zone) }),
    (zone) => ({
      id: { rule: zone.kind, mode: zone.mode, rods: string.rods, place: zone.place },
      name: messageOf("zone.on-rods", { name: zoneName(zone), rods: string.rods }),
      risesIfFelt: zone.place === "in-hole",
    }),
  );
}

export function parametricRule(point: OperatingPoint): RuleFinding {
  const { string, rpm, load: feed } = point;
  const find = (slack: number): ParametricZone | Resonance | undefined => {
    if (!isTurning(point)) return undefined;
    let worst: ParametricZone | Resonance | undefined = zoneAt(string.parametricZonesAround(point, slack), rpm, slack);
    for (const resonance of string.resonancesAt(feed, slack))
      worst = worseOf<ParametricZone | Resonance>(worst, resonance);
    return worst;
  };
  const frequencyOf = (cause: ParametricZone | Resonance): RadiansPerSecond =>
    "order" in cause ? cause.order * fromRpm(rpm) : cause.frequency;
  return ruleOf(
    "parametric",
    point,
    find,
    (cause) =>
      messageOf("drill.parametric", {
        rpm,
        by: "order" in cause ? cause.order : cause.source,
        hertz: toHertz(frequencyOf(cause)),
        ...string.amplitudeAt(frequencyOf(cause), feed),
        region: cause.region,
        isInside: isInside(cause, rpm),
        ...stateOf(point, cause),
      }),
    (cause) => {
      const { mode, place, region } = cause;
      const isGuess = string.conditions.pulsation.isDefault && !string.amplitudeAt(frequencyOf(cause), feed).isMeasured;
      const [name, by] =
        "order" in cause
          ? [zoneName(cause), { order: cause.order }]
          : [pumpedName(cause.source, cause), { source: cause.source }];
      return {
        id: { rule: "parametric", mode, rods: string.rods, place, region, ...by },
        name: messageOf("zone.on-rods", { name, rods: string.rods }),
        risesIfFelt: place === "in-hole" && !isGuess,
      };
    },
  );
}

/** In the region itself, and not only in the margin around it. */
function isInside(cause: ParametricZone | Resonance, rpm: number): boolean {
  const [from, now, to] =
    "order" in cause ? [cause.fromRpm, rpm, cause.toRpm] : [cause.from, cause.frequency, cause.to];
  const margin = PARAMETRIC_NEARNESS[cause.priority];
  return now > from / (1 - margin) && now < to / (1 + margin);
}

export function hammerRule(point: OperatingPoint): RuleFinding {
  const { string, load: feed } = point;
  const condition = conditionOf(
    (slack) => (isTurning(point) ? string.slowHammerAt(feed, slack) : undefined),
    string.drill.alarms.deadband,
    ({ frequency }) => {
      const clear = Math.ceil(10 * toHertz(frequency) * (1 + string.drill.alarms.deadband)) / 10;
      return {
        message: messageOf("drill.hammer", {
          hammerHz: toHertz(string.conditions.hammerRate ?? 0),
          stringHz: toHertz(frequency),
          ...stateOf(point, { mode: 1 }),
        }),
        advice: messageOf("advice.hammer", { hertz: clear }),
      };
    },
  );
  return { rule: "hammer", condition };
}

export function stickSlipRule(point: OperatingPoint, { index, source }: StickSlip): RuleFinding {
  const { string, rpm, load: feed } = point;
  const explain = (): Explanation => ({
    message: messageOf("drill.stick-slip", { index, source, rpm, feed }),
    advice: stickSlipAdvice(string, point, point.work),
  });
  const find = (slack: number): { priority: Priority } | undefined =>
    isTurning(point) ? levelOf(index, STICK_SLIP_LIMITS, slack) : undefined;
  return { rule: "stick-slip", condition: conditionOf(find, string.drill.alarms.deadband, explain) };
}

export const isTurning = ({ rpm, string }: OperatingPoint): boolean => !isAtRest(rpm, string.maxSpeed);

/** A rule whose way out is the nearest safe setting. */
function ruleOf<Cause extends { priority: Priority }>(
  rule: string,
  point: OperatingPoint,
  find: (slack: number) => Cause | undefined,
  message: (cause: Cause) => Message,
  zoneOf?: (cause: Cause) => RuleFinding["zone"],
): RuleFinding {
  const explain = (cause: Cause): Explanation => ({
    message: message(cause),
    advice: adviceFor(point.string, point, point.work),
  });
  const condition = conditionOf(find, point.string.drill.alarms.deadband, explain);
  return { rule, condition, zone: condition ? zoneOf?.(condition.cause) : undefined };
}

function stateOf({ string, load: feed }: OperatingPoint, { mode, place }: Mode): StringState {
  const depth = string.bending.decked && string.conditions.depth;
  return { mode, place, rods: string.rods, depth, feed, isBowed: isBowed(string.modesAt(feed)) };
}
