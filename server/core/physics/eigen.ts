import {
  CholeskyDecomposition,
  EigenvalueDecomposition,
  WrapperMatrix1D,
  type AbstractMatrix,
  type Matrix,
} from "ml-matrix";

interface Eigenpair {
  value: number;
  /** Scaled so that φᵀBφ = 1. */
  vector: () => Matrix;
}

/** Solves Aφ = λBφ, lowest λ first, for symmetric A and B. Null where B is not positive definite. */
export function eigenpairs(A: AbstractMatrix, B: AbstractMatrix): Eigenpair[] | null {
  const cholesky = new CholeskyDecomposition(symmetrised(B));
  if (!cholesky.isPositiveDefinite()) return null;
  const L = cholesky.lowerTriangularMatrix;
  const reduced = solveLowerTransposed(L, solveLowerTransposed(L, A));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetrised(reduced), {
    assumeSymmetric: true,
  });
  return realEigenvalues.map((value, column) => ({
    value,
    vector: () => cholesky.solve(L.mmul(eigenvectorMatrix.getColumnVector(column))),
  }));
}

/** A mode has no size or sign of its own. The first of its furthest swings is made 1, so that it does not flip. */
export function scaledToPeak(shape: number[]): number[] {
  const furthest = Math.max(...shape.map(Math.abs));
  const sign = Math.sign(shape.find((value) => Math.abs(value) > furthest / 2) ?? 1);
  return shape.map((value) => (sign * value) / furthest);
}

/** A + factor·B */
export function plus(A: AbstractMatrix, factor: number, B: AbstractMatrix): AbstractMatrix {
  return square(A.rows, (row, column) => A.get(row, column) + factor * B.get(row, column));
}

/** In one array. A `Matrix` allocates each row apart, which for these sizes takes longer than the arithmetic. */
function square(size: number, entry: (row: number, column: number, earlier: number[]) => number): AbstractMatrix {
  const entries: number[] = [];
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) entries.push(entry(row, column, entries));
  }
  return new WrapperMatrix1D(entries, { rows: size });
}

/** ml-matrix asks for symmetry to the last bit. */
function symmetrised(A: AbstractMatrix): AbstractMatrix {
  return square(A.rows, (row, column) => (A.get(row, column) + A.get(column, row)) / 2);
}

/** L⁻¹Xᵀ by forward substitution. ml-matrix would factorise L again, though it is triangular already. */
function solveLowerTransposed(L: Matrix, X: AbstractMatrix): AbstractMatrix {
  const size = L.rows;
  // A beam's matrices are banded, so most of each row is zero.
  const starts = Array.from({ length: size }, (_, row) => L.getRow(row).findIndex((value) => value !== 0));
  return square(size, (row, column, solved) => {
    let rest = X.get(column, row);
    for (let k = starts[row] ?? 0; k < row; k++) rest -= L.get(row, k) * (solved[k * size + column] ?? 0);
    return rest / L.get(row, row);
  });
}
