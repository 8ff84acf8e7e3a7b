import type { MachineClass } from "../../../shared/messages/english/vibration";

export const SUPPORTS = ["rigid", "flexible"] as const;
type Support = (typeof SUPPORTS)[number];

/** RMS velocities in mm/s, above which each priority holds. */
export interface VibrationLimits {
  medium?: number;
  high?: number;
  /** Where the limits are ISO's: the edge between zones A and B, and the class of machine. */
  iso?: { good: number; machineClass: MachineClass };
}

const LARGE_FROM_WATTS = 300e3;

/** The edges A/B, B/C and C/D of ISO 20816-3. */
const EDGES: Record<"large" | "medium", Record<Support, [number, number, number]>> = {
  large: { rigid: [2.3, 4.5, 7.1], flexible: [3.5, 7.1, 11] },
  medium: { rigid: [1.4, 2.8, 4.5], flexible: [2.3, 4.5, 7.1] },
};

/** Zone C is a medium alarm, and zone D a high one. */
export function isoZones(watts: number, support: Support): VibrationLimits {
  const isLarge = watts > LARGE_FROM_WATTS;
  const [good, medium, high] = EDGES[isLarge ? "large" : "medium"][support];
  return {
    medium,
    high,
    iso: { good, machineClass: { isLarge, support } },
  };
}
