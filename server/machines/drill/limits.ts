import { PRIORITIES, type Priority } from "../../alarms/alarm";
import { toRpm, type Newtons, type RadiansPerSecond } from "../../physics/si";
import { criticalSpeedChannel } from "../channels";
import type { Band, CriticalZone as Zone } from "../picture";
import type { Drill } from "./schema";

/** How near a critical speed, as a share of it, each priority begins. */
const NEARNESS: Record<Priority, number> = { medium: 0.2, high: 0.1 };
const BUCKLING_MARGIN = 0.15;

/** No faster mode has a zone that comes near the rig's range, or near a `speed` beyond it. */
export function reachOf(drill: Drill, speed: RadiansPerSecond = 0): RadiansPerSecond {
  return 1.5 * Math.max(drill.maxSpeed, speed);
}

/**
 * The zones of each mode within reach, and always of the lowest one that has a frequency.
 * A bowed string is beyond the linear model, so its other modes are medium at most.
 */
export function criticalZones(frequencies: (RadiansPerSecond | null)[], reach: RadiansPerSecond): Zone[] {
  const priorities: Priority[] = frequencies[0] === null ? ["medium"] : ["medium", "high"];
  const lowest = frequencies.findIndex((frequency) => frequency !== null);
  return frequencies.flatMap((frequency, index) => {
    if (frequency === null || (frequency > reach && index > lowest)) return [];
    const criticalRpm = toRpm(frequency);
    return priorities.map((priority) => ({
      kind: "critical-speed",
      mode: index + 1,
      priority,
      criticalRpm,
      fromRpm: criticalRpm * (1 - NEARNESS[priority]),
      toRpm: criticalRpm * (1 + NEARNESS[priority]),
    }));
  });
}

/** One mode more than has a zone now, since it may have had one under more feed. */
export function criticalBands(zones: Zone[]): Band[] {
  const modes = Array.from({ length: Math.max(0, ...zones.map(({ mode }) => mode)) + 1 }, (_, index) => index + 1);
  const priorities = PRIORITIES.filter((priority) => zones.some((zone) => zone.priority === priority));
  return modes.flatMap((mode) =>
    priorities.map((priority) => ({
      channel: criticalSpeedChannel(mode),
      priority,
      from: 1 - NEARNESS[priority],
      to: 1 + NEARNESS[priority],
    })),
  );
}

/** The feed at which each priority begins. By difference, since the buckling load can be negative. */
export function feedLimits(bucklingFeed: Newtons, slack: number = 0): Record<Priority, Newtons> {
  const eased = (limit: Newtons): Newtons => limit - slack * Math.abs(limit);
  return { medium: eased(bucklingFeed - BUCKLING_MARGIN * Math.abs(bucklingFeed)), high: eased(bucklingFeed) };
}

export function feedPriority(feed: Newtons, bucklingFeed: Newtons, slack: number = 0): Priority | null {
  const { medium, high } = feedLimits(bucklingFeed, slack);
  if (feed >= high) return "high";
  return feed > medium ? "medium" : null;
}
