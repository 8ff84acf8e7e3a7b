import { EigenvalueDecomposition, WrapperMatrix1D } from "ml-matrix";
import { dot, type BandMatrix } from "./band-matrix";
import { at } from "./sequence";

export interface BandEigenpair {
  value: number;
  /** Scaled so that φᵀMφ = 1. */
  vector: () => number[];
}

/** On a vector. A value's error is about its square. */
const TOLERANCE = 1e-6;

/**
 * The lowest pairs of Kφ = λMφ, where `floor` is known to lie below them all. Lanczos's method reduces the inverse
 * problem to a small one, so that the work grows only with the size, and rounding in the stiffest element does not
 * swamp the lowest modes.
 */
export function lowestEigenpairs(K: BandMatrix, M: BandMatrix, floor: number, count: number): BandEigenpair[] {
  const solve = K.plus(-floor, M).solver();
  if (!solve) throw new RangeError(`an eigenvalue lies below the floor of ${floor}`);
  const basis: { vector: number[]; weighted: number[] }[] = [];
  const [diagonal, beside]: [number[], number[]] = [[], []];

  /** Makes a vector square to the basis, adds it, and gives the length that it had left. */
  function extend(vector: number[]): number {
    // Once leaves enough rounding for a mode to be found twice.
    for (let pass = 0; pass < 2; pass++)
      for (const earlier of basis) addTo(vector, -dot(vector, earlier.weighted), earlier.vector);
    const weighted = M.times(vector);
    const length = Math.sqrt(dot(vector, weighted));
    basis.push({ vector: vector.map((x) => x / length), weighted: weighted.map((x) => x / length) });
    return length;
  }

  // Any start will do that has no symmetry, and so holds some of every mode.
  extend(solve(M.times(Array.from({ length: K.size }, (_, index) => Math.sin(1 + index * index)))));
  for (let steps = Math.min(K.size, 2 * count + 5); ; steps = Math.min(K.size, Math.ceil(1.4 * steps))) {
    while (diagonal.length < steps) {
      const { weighted } = at(basis, diagonal.length);
      const next = solve(weighted);
      diagonal.push(dot(next, weighted));
      beside.push(diagonal.length < K.size ? extend(next) : 0);
    }
    const largest = largestOfTridiagonal(diagonal, beside, count);
    const residualOf = (shares: number[]): number => Math.abs(at(beside, steps - 1) * at(shares, steps - 1));
    if (largest.some(({ value, shares }) => residualOf(shares) > TOLERANCE * value)) continue;
    return largest.map(({ value, shares }) => ({
      value: floor + 1 / value,
      vector() {
        const vector = at(basis, 0).vector.map(() => 0);
        shares.forEach((share, index) => addTo(vector, share, at(basis, index).vector));
        return vector;
      },
    }));
  }
}

function largestOfTridiagonal(
  diagonal: number[],
  beside: number[],
  count: number,
): { value: number; shares: number[] }[] {
  const size = diagonal.length;
  const matrix = new WrapperMatrix1D(new Array<number>(size * size).fill(0), { rows: size });
  diagonal.forEach((value, row) => {
    matrix.set(row, row, value);
    if (row > 0) matrix.set(row, row - 1, at(beside, row - 1)).set(row - 1, row, at(beside, row - 1));
  });
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return Array.from({ length: Math.min(count, size) }, (_, rank) => ({
    value: at(realEigenvalues, size - 1 - rank),
    shares: eigenvectorMatrix.getColumn(size - 1 - rank),
  }));
}

function addTo(target: number[], factor: number, other: number[]): void {
  for (let index = 0; index < target.length; index++)
    target[index] = (target[index] ?? 0) + factor * (other[index] ?? 0);
}
