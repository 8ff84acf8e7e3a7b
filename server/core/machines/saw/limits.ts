import { PRIORITIES, type Priority } from "../../alarms/alarm";
import { isSplined } from "../../physics/saw/blade";
import { lowestCriticalAt, sawCriticalsAt, type SawCritical, type SawSurface } from "../../physics/saw/surface";
import { at } from "../../physics/sequence";
import { fromRpm, toRpm, type RadiansPerSecond } from "../../physics/si";
import { criticalSpeedChannel } from "../channels";
import type { Band, CriticalZone } from "../limits-view";
import { isOff } from "../rules/schema";
import type { Setting, Stability } from "../stability";
import type { Saw } from "./schema";

/** The share of the critical speed at which each priority begins. The medium one is the permitted speed. */
export const SHARE_OF_CRITICAL: Record<Priority, number> = { medium: 0.85, high: 0.95 };

/** So many of a splined blade's critical speeds have a band. */
export const BANDED_CRITICALS = 2;

export interface BladeStability extends Stability {
  /** Lowest first. */
  criticalsAt: (setting: Setting) => SawCritical[];
  zonesAt: (setting: Setting) => CriticalZone[];
  /** False shows that none of those holds the setting's speed, and spares making them. */
  isNearZone: (setting: Setting, slack: number) => boolean;
}

/** A stretch of speed, in shares of the lowest critical speed or of the next. */
export interface CriticalBand extends Omit<Band, "channel"> {
  /** 0 for the lowest. */
  order: number;
}

const CEILINGS = PRIORITIES.map((priority) => ({ order: 0, priority, from: SHARE_OF_CRITICAL[priority], to: null }));

/** A collared blade has no safe speed above its critical one. A splined one is run between them. */
export function criticalBandsOf({ blade, thresholds }: Saw): CriticalBand[] {
  if (!isSplined(blade)) return CEILINGS;
  const band = (order: number, priority: Priority, width: number): CriticalBand => ({
    order,
    priority,
    from: 1 - width,
    to: 1 + width,
  });
  const { firstBand, firstBandHigh, secondBand } = thresholds;
  return [band(0, "medium", firstBand), band(0, "high", firstBandHigh), band(1, "medium", secondBand)];
}

/** Critical speeds are stored lowest first, whichever mode each belongs to. */
export const storedBandsOf = (saw: Saw): Band[] =>
  criticalBandsOf(saw).map(({ order, ...band }) => ({ channel: criticalSpeedChannel(order + 1), ...band }));

/** One with no upper edge runs on past any speed that the blade has reached. So do those of a buckled blade. */
export function sawZones(saw: Saw, criticals: SawCritical[], fastest: RadiansPerSecond): CriticalZone[] {
  const bands = at(criticals, 0).speed === 0 ? CEILINGS : criticalBandsOf(saw);
  return bands.map(({ order, priority, from, to }) => {
    const { speed, nodalDiameters } = at(criticals, order);
    const criticalRpm = toRpm(speed);
    return {
      kind: "critical-speed",
      mode: nodalDiameters,
      priority,
      criticalRpm,
      fromRpm: from * criticalRpm,
      toRpm: to === null ? 1.5 * Math.max(criticalRpm, toRpm(fastest)) : to * criticalRpm,
      isOpenEnded: to === null,
    };
  });
}

/** The load is the rim's rise above the air. A rule that is off has no zones. */
export function bladeStability(saw: Saw, surface: SawSurface): BladeStability {
  const { maxSpeed } = saw;
  const criticalsAt = ({ rpm, load }: Setting): SawCritical[] => sawCriticalsAt(surface, fromRpm(rpm), load);
  // No band begins further below its own critical speed than this, and so none further below the lowest.
  const leastShare = Math.min(...criticalBandsOf(saw).map(({ from }) => from));
  return {
    maxSpeed,
    criticalsAt,
    isNearZone: ({ rpm, load }, slack) =>
      fromRpm(rpm) >= 0.999 * leastShare * (1 - slack) * lowestCriticalAt(surface, fromRpm(rpm), load),
    zonesAt: (setting) =>
      isOff(saw, "critical-speed") ? [] : sawZones(saw, criticalsAt(setting), Math.max(maxSpeed, fromRpm(setting.rpm))),
    loadHazardsAt: () => [],
  };
}
