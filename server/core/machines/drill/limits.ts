import { PRIORITIES, type Priority } from "../../alarms/alarm";
import { torsionalFrequency } from "../../physics/drill/torsion";
import { fromRpm, toRpm, type Newtons, type RadiansPerSecond } from "../../physics/si";
import { criticalSpeedChannel } from "../channels";
import type { Band, CriticalZone } from "../limits-view";
import type { Setting } from "../stability";
import type { Drill } from "./schema";
import type { StringMode } from "./string-bending";

/** How near a critical speed, as a share of it, each priority begins. */
const NEARNESS: Record<Priority, number> = { medium: 0.2, high: 0.1 };
/** The same for a parametric region, from its edges. */
export const PARAMETRIC_NEARNESS: Record<Priority, number> = { medium: 0.05, high: 0 };
export const STICK_SLIP_LIMITS: Record<Priority, number> = { medium: 0.5, high: 1 };
/** A test that only spares work gives this much room, so that it never disagrees with the exact one. */
export const ROUNDING = 1e-9;
const BUCKLING_MARGIN = 0.15;
const MEDIUM_ONLY: readonly Priority[] = ["medium"];

/** No faster mode has a zone that comes near the rig's range, or near a `speed` beyond it. */
export function reachOf(drill: Drill, speed: RadiansPerSecond = 0): RadiansPerSecond {
  return 1.5 * Math.max(drill.maxSpeed, speed);
}

/** The highest mode that can be pumped: in region 3 by the bit, or in region 1 by torsion or the hammer. */
export function pumpedReachOf(drill: Drill, rods: number, speed: RadiansPerSecond = 0): RadiansPerSecond {
  const { string } = drill;
  const fastestPulse = Math.max(torsionalFrequency(string, rods), string.hammerRate ?? 0);
  return Math.max(reachOf(drill, speed) * Math.max(1, ...string.excitationOrders), 0.6 * fastestPulse);
}

/** A bowed string is beyond the linear model, and the wall bounds a mode in the hole, so their zones are medium at most. */
export function prioritiesOf({ place }: StringMode, modes: StringMode[]): readonly Priority[] {
  return place === "in-hole" || isBowed(modes) ? MEDIUM_ONLY : PRIORITIES;
}

export const isBowed = (modes: StringMode[]): boolean => modes[0] !== undefined && !(modes[0].squared > 0);

/** Each mode within reach has a critical zone, and so has the lowest one that has a frequency. */
export const hasZone = ({ squared }: StringMode, reach: RadiansPerSecond, isLowest: boolean): boolean =>
  squared > 0 && (isLowest || Math.sqrt(squared) <= reach);

export function criticalZones(modes: StringMode[], reach: RadiansPerSecond): CriticalZone[] {
  const zones: CriticalZone[] = [];
  for (const mode of modes) {
    const { frequency, number, place } = mode;
    if (frequency === null || !hasZone(mode, reach, zones.length === 0)) continue;
    const criticalRpm = toRpm(frequency);
    for (const priority of prioritiesOf(mode, modes)) {
      const nearness = NEARNESS[priority];
      zones.push({
        kind: "critical-speed",
        mode: number,
        place,
        priority,
        criticalRpm,
        fromRpm: criticalRpm * (1 - nearness),
        toRpm: criticalRpm * (1 + nearness),
      });
    }
  }
  return zones;
}

/** False shows that none of `criticalZones` holds a speed, and spares making them. */
export function isNearCritical(modes: StringMode[], { rpm }: Setting, slack: number): boolean {
  const speed = fromRpm(rpm);
  const least = speed / ((1 + NEARNESS.medium) * (1 + slack) * (1 + ROUNDING));
  const most = speed / ((1 - NEARNESS.medium) * (1 - slack) * (1 - ROUNDING));
  for (const { squared } of modes) if (squared >= least * least && squared <= most * most) return true;
  return false;
}

/** One mode more than has a zone now, since it may have had one under more feed. With a deck, which may be high changes. */
export function criticalBands(zones: CriticalZone[]): Band[] {
  const modes = Array.from({ length: Math.max(0, ...zones.map(({ mode }) => mode)) + 1 }, (_, index) => index + 1);
  const priorities = PRIORITIES.filter((priority) =>
    zones.some((zone) => zone.priority === priority && (priority === "medium" || !zone.place)),
  );
  return modes.flatMap((mode) =>
    priorities.map((priority) => ({
      channel: criticalSpeedChannel(mode),
      priority,
      from: 1 - NEARNESS[priority],
      to: 1 + NEARNESS[priority],
    })),
  );
}

/** By difference, since the buckling load can be negative. */
export function feedPriority(feed: Newtons, bucklingFeed: Newtons, slack: number = 0): Priority | null {
  if (bucklingFeed === Infinity) return null;
  if (feed >= eased(bucklingFeed, slack)) return "high";
  return feed > eased(bucklingFeed - BUCKLING_MARGIN * Math.abs(bucklingFeed), slack) ? "medium" : null;
}

const eased = (limit: Newtons, slack: number): Newtons => limit - slack * Math.abs(limit);
