import type { Explanation, Finding, Priority } from "../../alarms/alarm";
import type { Newtons } from "../../physics/si";
import { counted, show } from "../display";
import { isAtRest, speedFinding, waysOut, zoneAt } from "../zones";
import type { CriticalZone as Zone } from "../picture";
import { feedLimits, feedPriority } from "./limits";
import type { Drill } from "./schema";

export interface OperatingPoint {
  rpm: number;
  /** Averaged over a turn. */
  feed: Newtons;
  rods: number;
  bucklingFeed: Newtons;
  zones: Zone[];
  /** As they would be at another feed. */
  zonesAt: (feed: Newtons) => Zone[];
}

export function criticalSpeedRule(drill: Drill, point: OperatingPoint): Finding {
  const { rpm, feed, rods, bucklingFeed, zones } = point;
  return speedFinding(drill, zones, rpm, ({ criticalRpm, mode }) => {
    const percent = Math.round((100 * Math.abs(rpm - criticalRpm)) / criticalRpm);
    const side = percent === 0 ? "at" : `${percent} % ${rpm < criticalRpm ? "below" : "above"}`;
    const caveat = feed >= bucklingFeed ? " The string is bowed, so this limit is approximate." : "";
    return {
      message:
        `Speed ${show(rpm, "rpm")} is ${side} the critical speed of ${show(criticalRpm, "rpm")} ` +
        `(mode ${mode}, ${counted(rods, "rod")}, feed ${show(feed, "N")}).${caveat}`,
      advice: speedAdvice(drill, zones, rpm),
    };
  });
}

function speedAdvice(drill: Drill, zones: Zone[], rpm: number): string {
  const { slower, faster } = waysOut(drill, zones, rpm);
  const to = (target: number): string => {
    const crosses = zones.some(({ criticalRpm }) => (criticalRpm - rpm) * (criticalRpm - target) < 0);
    return `${target} rpm${crosses ? ", crossing quickly" : ""}`;
  };
  if (slower && faster) return `Slow to ${to(slower)}, or go up to ${to(faster)}.`;
  if (slower) return `Slow to ${to(slower)}.`;
  if (faster) return `Go up to ${to(faster)}.`;
  return "No speed in the rig's range is clear at this feed. Ease the feed, or stop.";
}

export function bucklingRule(drill: Drill, point: OperatingPoint): Finding {
  const { string, alarms } = drill;
  const priorityWith = (slack: number): Priority | null => feedPriority(point.feed, point.bucklingFeed, slack);
  const heldPriority = string.allowBowed ? null : priorityWith(alarms.deadband);
  const explain = (): Explanation => explainBuckling(drill, point);
  return { rule: "buckling", condition: heldPriority && { priority: priorityWith(0), heldPriority, explain } };
}

function explainBuckling(drill: Drill, point: OperatingPoint): Explanation {
  const { feed, rods, bucklingFeed } = point;
  const limit = `the buckling load of ${show(bucklingFeed, "N")} (${counted(rods, "rod")})`;
  return {
    message:
      feed >= bucklingFeed
        ? `The string is bowed: feed ${show(feed, "N")} is past ${limit}.`
        : `Feed ${show(feed, "N")} is close to ${limit}.`,
    advice: feedAdvice(drill, point),
  };
}

/** Easing the feed lifts the critical speeds, which can bring one up onto the running speed. */
function feedAdvice(drill: Drill, { rpm, bucklingFeed, zonesAt }: OperatingPoint): string {
  const clear = feedLimits(bucklingFeed, drill.alarms.deadband).medium;
  const ease =
    clear > 0
      ? `Ease the feed to under ${show(clear, "N")}.`
      : `This string's own weight is enough to bow it. Hold back by more than ${show(-clear, "N")}, or add a guide.`;
  const zones = zonesAt(clear);
  const zone = isAtRest(rpm, drill.maxSpeed) ? undefined : zoneAt(zones, rpm);
  if (!zone) return ease;
  return `${ease} That puts a critical speed at ${show(zone.criticalRpm, "rpm")}. ${speedAdvice(drill, zones, rpm)}`;
}
