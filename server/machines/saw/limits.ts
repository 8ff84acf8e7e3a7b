import { PRIORITIES, type Priority } from "../../alarms/alarm";
import { sawCriticalAt, type SawCritical, type SawSurface } from "../../physics/saw/surface";
import { fromRpm, toRpm, type RadiansPerSecond } from "../../physics/si";
import { criticalSpeedChannel } from "../channels";
import type { Band, CriticalZone } from "../picture";
import type { Setting, Stability } from "../stability";
import type { Saw } from "./schema";

/** The share of the critical speed at which each priority begins. The medium one is the permitted speed. */
export const SHARE_OF_CRITICAL: Record<Priority, number> = { medium: 0.85, high: 0.95 };

/** Only the lowest critical speed is stored, whichever mode it belongs to. */
export const SAW_CRITICAL_CHANNEL = criticalSpeedChannel(1);

export const SAW_BANDS: Band[] = PRIORITIES.map((priority) => ({
  channel: SAW_CRITICAL_CHANNEL,
  priority,
  from: SHARE_OF_CRITICAL[priority],
  to: null,
}));

export interface BladeStability extends Stability {
  zonesAt: (setting: Setting) => CriticalZone[];
}

/** A blade has no safe speed above its critical one, so its zones run on past any speed that it has reached. */
export function sawZones(critical: SawCritical, fastest: RadiansPerSecond): CriticalZone[] {
  const criticalRpm = toRpm(critical.speed);
  return PRIORITIES.map((priority) => ({
    kind: "critical-speed",
    mode: critical.nodalDiameters,
    priority,
    criticalRpm,
    fromRpm: SHARE_OF_CRITICAL[priority] * criticalRpm,
    toRpm: 1.5 * Math.max(criticalRpm, toRpm(fastest)),
    isOpenEnded: true,
  }));
}

/** The load is the rim's rise above the air. */
export function bladeStability({ maxSpeed }: Saw, surface: SawSurface): BladeStability {
  return {
    maxSpeed,
    zonesAt: ({ rpm, load }) => sawZones(sawCriticalAt(surface, fromRpm(rpm), load), Math.max(maxSpeed, fromRpm(rpm))),
    loadHazardsAt: () => [],
  };
}
