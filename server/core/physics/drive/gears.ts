/** Every ratio here is input speed over output speed, and is negative where the two turn opposite ways. */

/** Tooth counts. */
export interface Planetary {
  sun: number;
  ring: number;
}

export const spurRatio = (driver: number, driven: number): number => -driven / driver;

/** The sun drives, the ring is held, and the carrier is the output. */
export const planetaryRatio = ({ sun, ring }: Planetary): number => 1 + ring / sun;

/**
 * Each carrier drives the next sun. The last ring is held, and the last carrier is the output and turns the other
 * rings with it. With pᵢ = ring / sun, three stages give 1 + p₃(p₂ + 1)(p₁ + 1).
 */
export function closedTrainRatio(stages: Planetary[]): number {
  const last = stages.length - 1;
  const factors = stages.map((stage, index) => planetaryRatio(stage) - (index === last ? 1 : 0));
  return 1 + factors.reduce((product, factor) => product * factor, 1);
}
