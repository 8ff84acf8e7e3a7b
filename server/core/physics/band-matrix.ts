/** Entries kept of each row: the diagonal and the three before it, which is as far as a beam element couples. */
const WIDTH = 4;

/** A symmetric matrix with a narrow band. ml-matrix has only dense ones, whose work grows with the cube of their size. */
export class BandMatrix {
  constructor(
    readonly size: number,
    private readonly entries: Float64Array = new Float64Array(WIDTH * size),
  ) {}

  /** On or below the diagonal. */
  add(row: number, column: number, value: number): void {
    const place = WIDTH * row + row - column;
    this.entries[place] = (this.entries[place] ?? 0) + value;
  }

  /** This + factor·other */
  plus(factor: number, other: BandMatrix): BandMatrix {
    const entries = this.entries.slice();
    for (let place = 0; place < entries.length; place++)
      entries[place] = (entries[place] ?? 0) + factor * (other.entries[place] ?? 0);
    return new BandMatrix(this.size, entries);
  }

  times(vector: number[]): number[] {
    const { size, entries } = this;
    const product: number[] = [];
    for (let row = 0; row < size; row++) {
      const own = vector[row] ?? 0;
      let total = (entries[WIDTH * row] ?? 0) * own;
      for (let back = 1; back < WIDTH && back <= row; back++) {
        const entry = entries[WIDTH * row + back] ?? 0;
        total += entry * (vector[row - back] ?? 0);
        product[row - back] = (product[row - back] ?? 0) + entry * own;
      }
      product.push(total);
    }
    return product;
  }

  /** Solves this·x = load for any load, by Cholesky's factors. Null unless it is positive definite. */
  solver(): ((load: number[]) => number[]) | null {
    const { size } = this;
    const factor = this.entries.slice();
    const L = (row: number, column: number): number => factor[WIDTH * row + row - column] ?? 0;
    for (let row = 0; row < size; row++) {
      const first = Math.max(0, row - WIDTH + 1);
      for (let column = first; column <= row; column++) {
        let rest = L(row, column);
        for (let k = first; k < column; k++) rest -= L(row, k) * L(column, k);
        if (column === row && !(rest > 0)) return null;
        factor[WIDTH * row + row - column] = column === row ? Math.sqrt(rest) : rest / L(column, column);
      }
    }

    return (load) => {
      const x: number[] = [];
      for (let row = 0; row < size; row++) {
        let rest = load[row] ?? 0;
        for (let k = Math.max(0, row - WIDTH + 1); k < row; k++) rest -= L(row, k) * (x[k] ?? 0);
        x.push(rest / L(row, row));
      }
      for (let row = size - 1; row >= 0; row--) {
        let rest = x[row] ?? 0;
        for (let k = row + 1; k < size && k < row + WIDTH; k++) rest -= L(k, row) * (x[k] ?? 0);
        x[row] = rest / L(row, row);
      }
      return x;
    };
  }
}

export function dot(left: number[], right: number[]): number {
  let total = 0;
  for (let index = 0; index < left.length; index++) total += (left[index] ?? 0) * (right[index] ?? 0);
  return total;
}
