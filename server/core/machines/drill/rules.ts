import type { Explanation, Priority } from "../../alarms/alarm";
import { fromRpm, toHertz, type RadiansPerSecond } from "../../physics/si";
import { counted, modeWords, show } from "../../../shared/display";
import type { Place } from "../evidence/schema";
import type { RuleFinding } from "../kind";
import type { ParametricZone } from "../limits-view";
import type { Setting } from "../stability";
import { conditionOf, isAtRest, levelOf, worseOf, zoneAt, zoneName } from "../zones";
import { isBowed, PARAMETRIC_NEARNESS, STICK_SLIP_LIMITS } from "./limits";
import { pumpedName, type Amplitude, type LoadedString, type Resonance } from "./loaded-string";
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
    const { bucklingFeed, bending } = string;
    const span = bending.decked?.aboveDeck;
    const limit = `the buckling load of ${show(bucklingFeed, "N")} (${span ? `${show(span.length, "m")} above the deck` : counted(string.rods, "rod")})`;
    const weight = bucklingFeed < 0 ? " Its own weight is enough to bow it." : "";
    return feed >= bucklingFeed
      ? `The string is bowed${span ? " in the mast" : ""}: feed ${show(feed, "N")} is past ${limit}.${weight}`
      : `Feed ${show(feed, "N")} is close to ${limit}.`;
  });
}

export function criticalSpeedRule(point: OperatingPoint): RuleFinding {
  const { string, rpm } = point;
  const zones = isTurning(point) ? string.criticalZonesAt(point) : [];
  return ruleOf(
    "critical-speed",
    point,
    (slack) => zoneAt(zones, rpm, slack),
    (zone) => {
      const { criticalRpm } = zone;
      const percent = Math.round((100 * Math.abs(rpm - criticalRpm)) / criticalRpm);
      const side = percent === 0 ? "at" : `${percent} % ${rpm < criticalRpm ? "below" : "above"}`;
      return `Speed ${show(rpm, "rpm")} is ${side} the critical speed of ${show(criticalRpm, "rpm")} ${basis(point, zone)}`;
    },
    (zone) => ({
      id: { rule: zone.kind, mode: zone.mode, rods: string.rods, place: zone.place },
      name: `${zoneName(zone)}, on ${counted(string.rods, "rod")}`,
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
    (cause) => {
      const amplitude = string.amplitudeAt(frequencyOf(cause), feed);
      const where = `${isInside(cause, rpm) ? "inside" : "close to"} region ${cause.region} of parametric resonance`;
      return `${pulseWords(cause, rpm)} ${pulsing(frequencyOf(cause), amplitude)}, ${where} ${basis(point, cause)}`;
    },
    (cause) => {
      const { mode, place, region } = cause;
      const isGuess = string.conditions.pulsation.isDefault && !string.amplitudeAt(frequencyOf(cause), feed).isMeasured;
      const [name, by] =
        "order" in cause
          ? [zoneName(cause), { order: cause.order }]
          : [pumpedName(cause.source, cause), { source: cause.source }];
      return {
        id: { rule: "parametric", mode, rods: string.rods, place, region, ...by },
        name: `${name}, on ${counted(string.rods, "rod")}`,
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
        message:
          `The hammer strikes at ${hertz(string.conditions.hammerRate ?? 0)}, no faster than the string bends, at ` +
          `${hertz(frequency)}, so the string takes its blows in place of the rock ${basis(point, { mode: 1 })}`,
        advice: `Bring the hammer above ${show(clear, "Hz")}: check its air supply, and the hammer for wear.`,
      };
    },
  );
  return { rule: "hammer", condition };
}

export function stickSlipRule(point: OperatingPoint, { index, source }: StickSlip): RuleFinding {
  const { string, rpm, load: feed } = point;
  const explain = (): Explanation => ({
    message:
      `The bit sticks and slips: its speed swings by ${Math.round(100 * index)} % of its mean, an index of ` +
      `${index.toFixed(2)} (${source === "torque" ? "estimated from torque" : "measured at the bit"}, ` +
      `${show(rpm, "rpm")}, feed ${show(feed, "N")}).`,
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
  message: (cause: Cause) => string,
  zoneOf?: (cause: Cause) => RuleFinding["zone"],
): RuleFinding {
  const explain = (cause: Cause): Explanation => ({
    message: message(cause),
    advice: adviceFor(point.string, point, point.work),
  });
  const condition = conditionOf(find, point.string.drill.alarms.deadband, explain);
  return { rule, condition, zone: condition ? zoneOf?.(condition.cause) : undefined };
}

function basis({ string, load: feed }: OperatingPoint, mode: { mode: number; place?: Place }): string {
  const caveat = isBowed(string.modesAt(feed)) ? " The string is bowed, so this limit is approximate." : "";
  const depth = string.bending.decked ? `, depth ${show(string.conditions.depth, "m")}` : "";
  return `(${modeWords(mode)}, ${counted(string.rods, "rod")}${depth}, feed ${show(feed, "N")}).${caveat}`;
}

function pulseWords(cause: ParametricZone | Resonance, rpm: number): string {
  if ("order" in cause)
    return `At ${show(rpm, "rpm")} the bit, with ${counted(cause.order, "blow")} a turn, pulses the feed`;
  return {
    torsion: "The string's torsion pulses the feed",
    hammer: "The hammer pulses the feed",
    line: "The feed pulses",
  }[cause.source];
}

function pulsing(frequency: RadiansPerSecond, { force, isMeasured }: Amplitude): string {
  return `at ${hertz(frequency)} by ${show(force, "N")} (${isMeasured ? "measured" : "assumed"})`;
}

const hertz = (frequency: RadiansPerSecond): string => show(toHertz(frequency), "Hz");
