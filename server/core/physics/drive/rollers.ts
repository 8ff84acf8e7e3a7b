import { sum } from "../sequence";
import type { Metres, Newtons } from "../si";

export interface RollerSet {
  rollers: number;
  /** The whole radial play, 2e. */
  clearance: Metres;
  /** One roller's, in m/N. */
  compliance: number;
}

export interface RollerLoads {
  /** From the most loaded roller outwards, on one side. Rollers that carry nothing are left out. */
  loads: Newtons[];
  /** In N/m. */
  stiffness: number;
}

const STEEL = { youngsModulus: 210e9, poisson: 0.3 };

/** How a radial load, above zero, is shared: Pᵢ = max(0, u·cos γᵢ − e(1 − cos γᵢ))/δ, with ΣPᵢ·cos γᵢ the load. */
export function rollerLoads({ rollers, clearance, compliance }: RollerSet, load: Newtons): RollerLoads {
  const play = (cos: number): Metres => (clearance / 2) * (1 - cos);
  let touching = Array.from({ length: rollers }, (_, i) => Math.cos((2 * Math.PI * i) / rollers)).filter(
    (cos) => cos > 1e-9,
  );
  // The balance is linear in u for a given set of rollers. One that would have to pull is let go, and the rest solved again.
  for (;;) {
    const u = (load * compliance + sum(touching.map((cos) => play(cos) * cos))) / sum(touching.map((cos) => cos ** 2));
    const pressed = touching.filter((cos) => u * cos > play(cos));
    if (pressed.length === touching.length) {
      const oneSide = touching.slice(0, (touching.length + 1) / 2);
      return { loads: oneSide.map((cos) => (u * cos - play(cos)) / compliance), stiffness: load / u };
    }
    touching = pressed;
  }
}

/** Of a steel roller between steel rings whose mean wall is `ringWall`, in m/N. It barely changes with the load. */
export function rollerCompliance(length: Metres, ringWall: Metres, rollerLoad: Newtons): number {
  const { youngsModulus, poisson } = STEEL;
  const logarithm = Math.log((3.393 * youngsModulus * ringWall * length) / rollerLoad);
  // Only a load that would crush the roller takes the logarithm below 1.
  return ((4 * (1 - poisson ** 2)) / (Math.PI * youngsModulus * length)) * Math.max(1, logarithm);
}
