import type { RadiansPerSecond } from "./si";

/** How many times its static deflection a mode swings when it is driven at `speed`. */
export function amplification(speed: RadiansPerSecond, frequency: RadiansPerSecond, logDecrement: number): number {
  const r = speed / frequency;
  const zeta = logDecrement / (2 * Math.PI);
  return 1 / Math.hypot(1 - r * r, 2 * zeta * r);
}
