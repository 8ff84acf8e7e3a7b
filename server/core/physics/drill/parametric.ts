import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { at } from "../sequence";
import type { Newtons } from "../si";
import type { BendingMode } from "./bending";

/** The lower and upper edge of an unstable region, as pulsing frequency θ over the mode's frequency Ω. */
export type Region = [from: number, to: number];

/** Beyond it the feed's peaks pass the buckling load, and the trouble is buckling. */
export const LARGEST_DEPTH = 0.5;
const HARMONICS = 6;

/** μ of the Mathieu equation, for a feed that pulses with the given amplitude. */
export function excitationDepth(
  { squared, slope }: Pick<BendingMode, "squared" | "slope">,
  amplitude: Newtons,
): number {
  return Math.min(LARGEST_DEPTH, (amplitude * -slope) / (2 * squared));
}

/**
 * Regions 1, 2 and 3 of q̈ + (Δ/π)Ωq̇ + Ω²(1 − 2μ cos θt)q = 0, near θ = 2Ω/k.
 * Null where damping keeps a region closed.
 */
export function unstableRegions(mu: number, logDecrement: number): (Region | null)[] {
  return [1, 2, 3].map((region) => unstableRegion(region, mu, logDecrement));
}

/** The odd regions are bounded by motions of twice the pulse's period, and the even ones by those of one. */
export function unstableRegion(region: number, mu: number, logDecrement: number): Region | null {
  return hillEdges(region % 2 === 1 ? 0.5 : 1, mu, logDecrement / Math.PI)[(region - 1) >> 1] ?? null;
}

/**
 * On an edge the motion is periodic: a series in cos and sin of νθt, with ν = `lowest`, `lowest` + 1, ….
 * Balancing harmonics gives (ν²θ² − Cθ − K)x = 0, Hill's determinant, solved here as an eigenproblem in θ.
 * Its roots come in pairs, one pair a region, and a complex pair is a closed region.
 */
function hillEdges(lowest: 0.5 | 1, mu: number, damping: number): (Region | null)[] {
  const size = 2 * HARMONICS;
  const companion = Matrix.zeros(2 * size, 2 * size);
  for (let row = 0; row < size; row++) {
    const harmonic = Math.floor(row / 2);
    const isCosine = row % 2 === 0;
    const nu = lowest + harmonic;
    const set = (column: number, value: number): void => void companion.set(size + row, column, value / nu ** 2);

    companion.set(row, size + row, 1);
    set(row, harmonic === 0 ? 1 + selfCoupling(lowest, isCosine, mu) : 1);
    if (harmonic > 0) set(row - 2, -mu);
    if (harmonic < HARMONICS - 1) set(row + 2, -mu);
    set(size + (isCosine ? row + 1 : row - 1), (isCosine ? 1 : -1) * damping * nu);
  }

  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  const roots = realEigenvalues
    .map((theta, i) => ({ theta, isReal: at(imaginaryEigenvalues, i) === 0 }))
    .sort((a, b) => b.theta - a.theta);
  return [0, 2].map((i) => {
    const [upper, lower] = [at(roots, i), at(roots, i + 1)];
    return upper.isReal && lower.isReal ? [lower.theta, upper.theta] : null;
  });
}

/** The lowest harmonic pulses into itself: directly at ν = ½, and through the constant term at ν = 1. */
function selfCoupling(lowest: 0.5 | 1, isCosine: boolean, mu: number): number {
  if (lowest === 0.5) return isCosine ? -mu : mu;
  return isCosine ? -2 * mu ** 2 : 0;
}
