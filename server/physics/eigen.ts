import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from "ml-matrix";

export interface Eigenpair {
  value: number;
  /** Scaled so that φᵀBφ = 1. */
  vector: () => Matrix;
}

/** Solves Aφ = λBφ, lowest λ first, for symmetric A and B. Null where B is not positive definite. */
export function eigenpairs(A: Matrix, B: Matrix): Eigenpair[] | null {
  const cholesky = new CholeskyDecomposition(symmetrised(B));
  if (!cholesky.isPositiveDefinite()) return null;
  const L = cholesky.lowerTriangularMatrix;
  const reduced = solveLower(L, solveLower(L, A).transpose());
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetrised(reduced), {
    assumeSymmetric: true,
  });
  return realEigenvalues.map((value, column) => ({
    value,
    vector: () => cholesky.solve(L.mmul(eigenvectorMatrix.getColumnVector(column))),
  }));
}

/**
 * The lowest pairs of Kφ = λMφ, with φᵀMφ = 1, where `floor` is known to lie below them all.
 * It solves the inverse problem, so that rounding in the stiffest element does not swamp the lowest modes.
 */
export function lowestEigenpairs(K: Matrix, M: Matrix, floor: number, count: number): Eigenpair[] {
  const inverse = eigenpairs(M, Matrix.sub(K, Matrix.mul(M, floor)));
  if (!inverse) throw new RangeError(`an eigenvalue lies below the floor of ${floor}`);
  return inverse
    .slice(-count)
    .reverse()
    .map(({ value, vector }) => ({ value: floor + 1 / value, vector: () => vector().div(Math.sqrt(value)) }));
}

/** A mode has no size or sign of its own. The first of its furthest swings is made 1, so that it does not flip. */
export function scaledToPeak(shape: number[]): number[] {
  const furthest = Math.max(...shape.map(Math.abs));
  const sign = Math.sign(shape.find((value) => Math.abs(value) > furthest / 2) ?? 1);
  return shape.map((value) => (sign * value) / furthest);
}

/** ml-matrix asks for symmetry to the last bit. */
function symmetrised(A: Matrix): Matrix {
  return Matrix.add(A, A.transpose()).mul(0.5);
}

/** L⁻¹X by forward substitution. ml-matrix would factorise L again, though it is triangular already. */
function solveLower(L: Matrix, X: Matrix): Matrix {
  const Y = X.clone();
  for (let row = 0; row < L.rows; row++) {
    for (let k = 0; k < row; k++) {
      const factor = L.get(row, k);
      if (factor === 0) continue;
      for (let column = 0; column < Y.columns; column++) {
        Y.set(row, column, Y.get(row, column) - factor * Y.get(k, column));
      }
    }
    Y.mulRow(row, 1 / L.get(row, row));
  }
  return Y;
}
