import type { RadiansPerSecond } from "../../server/core/physics/si";

/** Left to itself, the bit's swing would settle at this many times its mean speed. It stops before that. */
const FREE_SWING = 1.3;

export interface Twisting {
  /** p₁. */
  frequency: RadiansPerSecond;
  /** C, in N·m/rad. */
  stiffness: number;
  logDecrement: number;
}

/**
 * The string's first torsional mode. With v the bit's speed above the head's, the rock's friction falls by
 * M₁v − M₃v³. The bit cannot turn backwards: it stands until the string has wound up enough to free it.
 */
export class TwistingString {
  /** Beyond the twist that the steady friction takes. */
  private windUp = 0;
  private slip: RadiansPerSecond = 0;

  /** The torque at the head, less the steady friction. `grab` is M₁ over the damping, so above 1 the bit sticks. */
  step(dt: number, shaft: Twisting, speed: RadiansPerSecond, grab: number, jolt: number): number {
    const { frequency, stiffness, logDecrement } = shaft;
    const inertia = stiffness / frequency ** 2;
    const damping = (inertia * frequency * logDecrement) / Math.PI;
    const swing = speed > 0 ? this.slip / (FREE_SWING * speed) : 0;
    const drive = speed > 0 ? grab * damping * this.slip * (1 - (4 / 3) * Math.min(3, swing ** 2)) : 0;
    this.slip += (dt * (stiffness * this.windUp + drive + jolt - damping * this.slip)) / inertia;
    this.slip = Math.max(-speed, this.slip);
    this.windUp -= dt * this.slip;
    return stiffness * this.windUp;
  }
}
